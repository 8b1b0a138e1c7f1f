# SPDX-License-Identifier: GPL-2.0-only
"""Someone who runs `stnlcd setup`, and knows only what the glass shows and what the tool says."""
import re

import numpy as np

from .keyboard import DOWN, ENTER, LEFT, RIGHT, UP

ARROWS = {"Up": UP, "Down": DOWN, "Left": LEFT, "Right": RIGHT}
# How np.rot90 brings an edge to the top, and the key that moves towards it.
EDGES = {"top": (0, UP), "right": (1, RIGHT), "bottom": (2, DOWN), "left": (3, LEFT)}
# Of 255: the least difference in shade that is noticed, and one that is easy to read.
FAINT, CLEAR = 25, 180
GLANCE_SECONDS, REACTION_SECONDS = 0.7, 0.4


def _cropped(dots):
    rows, columns = np.nonzero(dots)
    return dots[rows.min():rows.max() + 1, columns.min():columns.max() + 1]


def holds_letter(ink, letter):
    """Whether it stands anywhere, at any size, with a blank border."""
    for stroke in 1, 2, 3:
        wanted = np.pad(np.kron(_cropped(letter), np.ones((stroke, stroke), bool)), 1)
        if all(np.greater_equal(ink.shape, wanted.shape)) and (
                np.lib.stride_tricks.sliding_window_view(ink, wanted.shape) == wanted
        ).all(axis=(2, 3)).any():
            return True
    return False


class Onlooker:
    def __init__(self, dialogue, look):
        """`look` returns how bright each dot of the glass is, from 0 to 255."""
        self.dialogue, self.look, self.read = dialogue, lambda: look().astype(int), 0
        self.blank = None

    def ink(self):
        """The dots that stand out from the background."""
        change = abs(self.look() - self.blank)
        return change > change.min() + max(FAINT, np.ptp(change) // 2)

    def clarity(self):
        return np.ptp(self.look())

    def background_is_clean(self):
        return abs(self.look() - self.blank).min() < FAINT

    def has_been_asked(self):
        return self.dialogue.screen.endswith("(y or n) ")

    def watch_for_letters(self, prompt):
        """Late, as people are."""
        shades, counts = np.unique(self.look(), return_counts=True)
        self.blank = shades[counts.argmax()]
        self.dialogue.press(ENTER)
        while self.clarity() < FAINT:
            assert "never changed" not in self.dialogue.wait(GLANCE_SECONDS), "saw no letters"
            if self.has_been_asked():
                self.dialogue.press("y")
        self.dialogue.wait(REACTION_SECONDS)
        self.dialogue.press("y" + ENTER if self.has_been_asked() else ENTER)

    def turn(self, key):
        """Returns whether the drive could change."""
        said = self.dialogue.press(key)
        if self.has_been_asked():
            is_faint = self.clarity() < CLEAR and self.background_is_clean()
            self.dialogue.press("y" if is_faint else "n")
            return is_faint
        return "at the limit" not in said

    def sharpen(self, prompt):
        while self.background_is_clean() and self.turn(UP):
            pass
        self.back_off(prompt)

    def back_off(self, prompt):
        while not self.background_is_clean():
            before = self.clarity()
            if not self.turn(DOWN):
                break
            if self.clarity() < before - FAINT:
                self.turn(UP)
                break
        self.dialogue.press(ENTER)

    def judge_polarity(self, prompt):
        shades, ink = self.look(), self.ink()
        self.dialogue.press("y" if shades[ink].mean() < shades[~ink].mean() else "n")

    def judge_letter(self, prompt):
        art = [row for row in prompt.splitlines() if "#" in row and "[" not in row]
        dots = np.array([[mark == "#" for mark in row.ljust(100)] for row in art])
        numbers, = (list(re.finditer(r" \((\d)\) ", row)) for row in prompt.splitlines()
                    if "(1)" in row)
        ink = self.ink()
        key, = (number[1] for number in numbers
                if holds_letter(ink, dots[:, number.start():number.end()]))
        self.dialogue.press(key)

    def move_line(self, prompt):
        turns, outward = EDGES[re.search(r"to the (\w+) edge", prompt)[1]]
        inward = ARROWS[re.search(r"hold (\w+) until", prompt)[1]]

        def distance():
            """Of the line from the edge. The opposite edge's line may be there already."""
            lines = np.flatnonzero(np.rot90(self.ink(), turns)[:-1].mean(axis=1) > 0.9)
            return lines[0] if lines.size else None

        while distance() is None:
            # A key that is held overshoots.
            said = self.dialogue.press(inward * 5)
            assert "at the limit" not in said or distance() is not None, "saw no line"
        while dots := distance():
            if "at the limit" in self.dialogue.press(outward * ((dots + 1) // 2)):
                break
            if distance() is None:
                self.dialogue.press(inward)
                break
        self.dialogue.press(ENTER)

    def watch_for_blinking(self, prompt):
        glances = []
        for _ in range(4):
            self.dialogue.wait(GLANCE_SECONDS / 2)
            glances.append(self.look())
        blinks = np.ptp(glances, axis=0) > FAINT
        row = re.search(r"(\d)  one more row of dots, at the (\w+) edge", prompt)
        if row and np.rot90(blinks, EDGES[row[2]][0])[0].all():
            self.dialogue.press(row[1])
        else:
            self.dialogue.press(re.search(r"(\d)  symbols" if blinks.any() else r"(\d)  nothing",
                                          prompt)[1])

    def judge_faintness(self, prompt):
        self.dialogue.press("y" if self.clarity() < 255 - FAINT and self.background_is_clean()
                            else "n")

    def judge_background(self, prompt):
        self.dialogue.press("n" if self.background_is_clean() else "y")

    def follow(self, until="The glass has"):
        """Does as the prompts say, up to the one that has these words."""
        tasks = {"as soon as you see letters": self.watch_for_letters,
                 "until the background starts": self.sharpen,
                 "darker than the background": self.judge_polarity,
                 "How does each F look": self.judge_letter, "Move the new line": self.move_line,
                 "Does anything on the glass blink": self.watch_for_blinking,
                 "You should see a whole frame": self.back_off,
                 "still too faint": self.judge_faintness, "still filled in": self.judge_background}
        while until not in (prompt := self.dialogue.screen[self.read:]):
            starts = {prompt.rfind(words): task for words, task in tasks.items()}
            assert max(starts) >= 0, f"does not know what to do:\n{prompt}"
            self.read = len(self.dialogue.screen)
            starts[max(starts)](prompt[max(starts):])
