package dev.syrinx.core.acoustic.align;

import dev.syrinx.api.alignment.Alignment;

/**
 * The frames that a path spends in one node, from {@code startFrame} up to but excluding {@code endFrame}.
 *
 * @param word the position of its word in the transcript; or else {@link #PAUSE} or {@link #UNTRANSCRIBED}
 * @param beginsPhone whether it is the first of its phone
 */
public record Stay(int word, String phone, boolean beginsPhone, int node, int startFrame, int endFrame) {
    public static final int PAUSE = Alignment.PAUSE;
    public static final int UNTRANSCRIBED = -2;

    public boolean inWord() {
        return word >= 0;
    }

    Stay shifted(int words, int frames) {
        return new Stay(
                inWord() ? word + words : word, phone, beginsPhone, node, startFrame + frames, endFrame + frames);
    }

    Stay untranscribed() {
        return new Stay(UNTRANSCRIBED, phone, beginsPhone, node, startFrame, endFrame);
    }

    Stay endingAt(int frame) {
        return new Stay(word, phone, beginsPhone, node, startFrame, Math.min(endFrame, frame));
    }
}
