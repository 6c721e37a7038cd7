package dev.syrinx.core.acoustic.align;

import dev.syrinx.api.alignment.Trust;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.report.Progress;
import dev.syrinx.api.signal.Features;
import dev.syrinx.api.signal.Timeline;
import dev.syrinx.core.base.kernel.GaussianKernels;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * Aligns a recording of any length, a window at a time. The path through a window is kept up to a pause well before its
 * end, where later audio can no longer change it, and the next window starts there. So memory is bounded, and a fault
 * in the transcript stays local. Thread-safe.
 */
public final class RecordingAligner {
    private static final double WINDOW_SECONDS = 40;
    private static final double KEPT_SECONDS = 33;

    /** More than anybody says in a window. */
    private static final int WINDOW_WORDS = 400;

    private final PassageAligner passages;

    /** Takes all the words that will be asked for, in the lexicon's spelling where it has them. */
    public RecordingAligner(Model model, Set<String> words, Trust trust, GaussianKernels kernels) {
        passages = new PassageAligner(model, words, trust, kernels);
    }

    /** The best path, which covers every frame and may leave words out. Progress is counted in frames. */
    public List<Stay> align(List<String> words, Features features, Progress progress) {
        Timeline timeline = features.timeline();
        List<Stay> path = new ArrayList<>();
        int word = 0;
        for (int start = 0, next; start < features.frames(); start = next) {
            double seconds = timeline.centreSeconds(start);
            int end = timeline.firstFrameFrom(seconds + WINDOW_SECONDS);
            int endWord = Math.min(words.size(), word + WINDOW_WORDS);
            boolean last = end == features.frames();
            List<Stay> stays = passages.align(words.subList(word, endWord), features.between(start, end), last);
            int cut = last ? end - start : cut(stays, timeline.firstFrameFrom(seconds + KEPT_SECONDS) - start);
            int firstWord = word;
            for (Stay stay : stays) {
                if (stay.startFrame() < cut) {
                    path.add(stay.endingAt(cut).shifted(firstWord, start));
                    word = stay.inWord() ? firstWord + stay.word() + 1 : word;
                }
            }
            next = start + cut;
            progress.advance(cut);
        }
        return path;
    }

    /** The middle of the longest stay outside words in the second half of so many frames; or else between two words. */
    private static int cut(List<Stay> stays, int frames) {
        int betweenWords = frames;
        int inPause = 0;
        int longest = 0;
        for (int i = 0; i < stays.size() && stays.get(i).startFrame() < frames; i++) {
            Stay stay = stays.get(i);
            int start = Math.max(stay.startFrame(), frames / 2);
            int length = Math.min(stay.endFrame(), frames) - start;
            if (!stay.inWord() && length > 0 && 2 * length >= longest) {
                // A later pause wastes less of the window, so it need only be half as long.
                longest = Math.max(longest, length);
                inPause = start + (length + 1) / 2;
            } else if (i > 0 && stay.word() != stays.get(i - 1).word()) {
                betweenWords = stay.startFrame();
            }
        }
        return inPause > 0 ? inPause : betweenWords;
    }
}
