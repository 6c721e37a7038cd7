package dev.syrinx.plugins.noise;

import dev.syrinx.api.frontend.Processor;
import dev.syrinx.api.signal.Audio;
import dev.syrinx.api.signal.Speaker;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Adds noise to speech. The random seed comes from the samples, so the result depends on neither order nor thread. It
 * does not depend on the SNR, so a series of SNRs differs only in the noise level. The sum is not clipped.
 */
record Mixer(Noise noise, double snrDb, int seed, double padMs) implements Processor.OnAudio {
    @Override
    public Audio apply(Audio given, Speaker speaker) {
        Audio audio = padded(given);
        float[] speech = audio.samples();
        double speechPower = Power.ofActiveSpeech(audio);
        if (speechPower == 0) {
            return audio;
        }
        SplittableRandom random = new SplittableRandom(((long) seed << Integer.SIZE) + Arrays.hashCode(speech));
        float[] mixed = noise.draw(speech.length, audio.sampleRate(), random);
        double noisePower = Power.meanSquare(mixed, 0, mixed.length, 0);
        double gain = Math.sqrt(speechPower / noisePower / Math.pow(10, snrDb / 10));
        for (int i = 0; i < mixed.length; i++) {
            mixed[i] = (float) (speech[i] + gain * mixed[i]);
        }
        return new Audio(mixed, audio.sampleRate(), audio.startSeconds());
    }

    private Audio padded(Audio audio) {
        int pad = (int) Math.round(padMs / 1000 * audio.sampleRate());
        if (pad == 0) {
            return audio;
        }
        float[] samples = new float[audio.samples().length + 2 * pad];
        System.arraycopy(audio.samples(), 0, samples, pad, audio.samples().length);
        return new Audio(samples, audio.sampleRate(), audio.startSeconds());
    }
}
