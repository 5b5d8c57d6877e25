/**
 * Tells what a file holds from its bytes: its media type, and an image's size.
 * No media is decoded and nothing is unpacked, and memory use does not grow with the file.
 */
@NullMarked
package dev.portcullis.internal.file;

import org.jspecify.annotations.NullMarked;
