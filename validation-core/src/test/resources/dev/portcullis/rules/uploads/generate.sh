#!/bin/sh
# Writes the sample files beside this script. The tests only read them, and need none of these programs.
# On Debian: apt-get install ffmpeg imagemagick libheif-examples libreoffice-writer libreoffice-calc
#            libreoffice-impress zip p7zip-full xz-utils bzip2 zstd gcc default-jdk-headless
set -eu
cd "$(dirname "$0")"
here=$PWD
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT

picture='-f lavfi -i color=red:size=32x32:rate=25:duration=0.08'
sound='-f lavfi -i sine=sample_rate=16000:duration=0.1'
encode() { name=$1; shift; ffmpeg -nostdin -v error -y "$@" "$name"; }
movie() { name=$1; shift; encode "$name" $picture $sound "$@"; }
audio() { name=$1; shift; encode "$name" $sound "$@"; }

movie isom.mp4
movie faststart.mp4 -movflags +faststart
movie fragmented.mp4 -movflags frag_keyframe+empty_moov+default_base_moof
movie sound-first.mp4 -map 1 -map 0
for brand in mp42 avc1 dash XAVC; do movie $brand.mp4 -brand $brand; done
movie video.m4v
movie video.mov
movie video.f4v
movie video.3gp -c:v mpeg4 -c:a aac
movie video.3g2 -c:v mpeg4 -c:a aac
movie video.webm
movie live.webm -live 1 -c:v libvpx
movie video.mkv -map 1 -map 0 -c:a aac
movie video.ogv -c:v libtheora -map 1 -map 0 -c:a libopus
movie video.wmv
movie video.avi
movie video.mpg
movie video.vob
movie video.ts
movie video.m2ts
movie video.flv -ar 22050
encode video.m2v $picture
encode video.mxf $picture && gzip -nf video.mxf

for extension in mp4 m4a mov webm ogg oga opus wma avi mpg ts mp3 mp2 aac ac3 wav aiff au caf; do
    audio audio.$extension -ar 48000 -t 0.04
done
audio audio-mp42.mp4 -brand mp42
audio audio.spx
audio audio.3gp -c:a aac
audio audio.mka -c:a aac
audio audio.flv -ar 22050
audio audio.flac -metadata_header_padding 0
audio untagged.mp3 -id3v2_version 0
audio untagged-8khz.mp3 -id3v2_version 0 -ar 8000
audio tagged.aac -write_id3v2 1
audio rf64.wav -rf64 always -t 0.02

for extension in png jpg gif bmp webp tiff ico psd; do convert -size 30x20 xc:red -strip image.$extension; done
convert -size 30x20 xc:red -compress none image.pbm
convert -size 30x20 xc:red TIFF64:big.tiff
convert -size 64x64 xc:red PNG24:"$work/square.png"
heif-enc -o image.heic "$work/square.png"
encode image.avif $picture -frames:v 1
encode animated.avif $picture
encode animated.png $picture -f apng
encode cover.mp3 $sound -i image.png -map 0 -map 1 -c:v copy
encode cover.m4a $sound -i image.png -map 0 -map 1 -c:v copy -disposition:v attached_pic

cd "$work"
echo 'Hello' > document.txt
printf 'id,name\n1,Ann\n' > sheet.csv
cat > slides.fodp <<'XML'
<?xml version="1.0"?>
<office:document xmlns:office="urn:oasis:names:tc:opendocument:xmlns:office:1.0"
  xmlns:draw="urn:oasis:names:tc:opendocument:xmlns:drawing:1.0"
  office:mimetype="application/vnd.oasis.opendocument.presentation">
  <office:body><office:presentation><draw:page/></office:presentation></office:body>
</office:document>
XML
office() {
    source=$1; shift
    for format; do
        soffice -env:UserInstallation="file://$work/profile" --headless --convert-to "$format" --outdir "$here" "$source"
    done
}
office document.txt doc docx odt rtf pdf epub
office sheet.csv xls xlsx ods
office slides.fodp ppt pptx ppsx odp
# An empty presentation in the old format is 450 KB, nearly all of it a blank preview.
gzip -9nf "$here/slides.ppt"

echo '<html xmlns="http://www.w3.org/1999/xhtml"><body>Hello</body></html>' > MZ.html
rm -f "$here"/archive*
zip -q -0 "$here/archive.zip" MZ.html
zip -q -fz "$here/archive-64.zip" MZ.html
7z a "$here/archive.7z" MZ.html
pack() { tar --owner=0 --group=0 --numeric-owner -b 1 "$@"; }
pack --format=gnu -cf "$here/archive-gnu.tar" document.txt
pack --format=ustar -cf "$here/archive.tar" MZ.html
pack -czf "$here/archive.tgz" MZ.html
bzip2 -c MZ.html > "$here/archive.bz2"
xz -c MZ.html > "$here/archive.xz"
zstd -c MZ.html > "$here/archive.zst"

# Programs that do nothing.
echo 'void _start(void) { for (;;); }' > idle.c
gcc -c -Os -fno-ident -fno-asynchronous-unwind-tables idle.c
ld -s -n -o "$here/program.elf" idle.o
ld -s -m i386pep -e _start -o "$here/program.exe" idle.o
echo 'class Idle {}' > Idle.java
javac Idle.java
# Under its own extension, tools would take it for one of the tests' classes.
cp Idle.class "$here/program.jvm"
jar cf "$here/program.jar" Idle.class
chmod -x "$here"/program.*
