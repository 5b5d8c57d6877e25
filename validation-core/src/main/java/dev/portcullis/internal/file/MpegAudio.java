package dev.portcullis.internal.file;

/** The frames of MP3 and MP2 sound. A frame's header gives its length, and so the place of the next header. */
final class MpegAudio {
    /** Other data often spells one header by chance, but not this many at the right distances. */
    private static final int RUN = 3;

    private static final int[] SAMPLE_RATES = {44_100, 48_000, 32_000};
    private static final int[] MP3_KILOBITS = {32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320};
    private static final int[] MP2_KILOBITS = {32, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384};
    private static final int[] LOW_RATE_KILOBITS = {8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160};

    private MpegAudio() {}

    /** Whether a run of frames starts anywhere in the bytes. */
    static boolean hasFrames(byte[] bytes) {
        for (int start = 0; start < bytes.length; start++) {
            int frames = 0;
            for (int at = start; frameLength(bytes, at) > 0; at += frameLength(bytes, at)) {
                if (++frames == RUN) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Returns 0 where no frame of layer II or III starts. */
    private static int frameLength(byte[] bytes, int at) {
        if (at + 3 > bytes.length || (bytes[at] & 0xFF) != 0xFF || (bytes[at + 1] & 0xE0) != 0xE0) {
            return 0;
        }
        // The version is 3 for MPEG-1, 2 for MPEG-2 at half its sample rates, and 0 for MPEG-2.5 at a quarter.
        int version = (bytes[at + 1] >> 3) & 3;
        int layer = 4 - ((bytes[at + 1] >> 1) & 3);
        int bitRate = (bytes[at + 2] >> 4) & 15;
        int sampleRate = (bytes[at + 2] >> 2) & 3;
        if (version == 1 || (layer != 2 && layer != 3) || bitRate == 0 || bitRate == 15 || sampleRate == 3) {
            return 0;
        }
        int[] kilobits = version != 3 ? LOW_RATE_KILOBITS : layer == 3 ? MP3_KILOBITS : MP2_KILOBITS;
        int samples = version != 3 && layer == 3 ? 576 : 1152;
        int hertz = SAMPLE_RATES[sampleRate] >> Math.min(3 - version, 2);
        int padding = (bytes[at + 2] >> 1) & 1;
        return samples / 8 * kilobits[bitRate - 1] * 1000 / hertz + padding;
    }
}
