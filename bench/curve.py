"""Draws word errors against CPU time as SVG, a panel for each corpus and a line for each engine.

Reads rows of corpus, engine, beam, CPU seconds, audio seconds and WER in percent, separated by tabs.
"""
import math
import sys
from collections import defaultdict

WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM = 420, 300, 52, 24, 34, 46
COLOURS = {"Syrinx": "#0b62a4", "PocketSphinx": "#c4550a"}


def text(x, y, words, anchor="middle", more=""):
    print(f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}" {more}>{words}</text>')


def axis(values, start, end):
    """Round ticks from zero or near the least value, and a function from values to pixels."""
    spread = max(max(values) - min(values), max(values) / 10)
    step = min(s for s in (m * 10 ** math.floor(math.log10(spread / 5)) for m in (1, 2, 5, 10)) if spread / s <= 5)
    ticks = [n * step for n in range(math.floor(min(values) / step), math.floor(max(values) / step) + 2)]
    return ticks, lambda value: start + (end - start) * (value - ticks[0]) / (ticks[-1] - ticks[0])


def panel(corpus, engines):
    points = [point for line in engines.values() for point in line]
    times, x = axis([0] + [time for _, time, _ in points], LEFT, WIDTH - RIGHT)
    rates, y = axis([rate for _, _, rate in points], HEIGHT - BOTTOM, TOP)
    text(LEFT, TOP - 14, corpus, "start", 'font-weight="bold"')
    text((LEFT + WIDTH - RIGHT) / 2, HEIGHT - 8, "Real-time factor: CPU time over audio time")
    text(-HEIGHT / 2, 14, "Word errors, %", more='transform="rotate(-90)"')
    for rate in rates:
        print(f'<path d="M{LEFT} {y(rate):.0f}H{WIDTH - RIGHT}" stroke="#ddd"/>')
        text(LEFT - 6, y(rate) + 4, f"{rate:g}", "end")
    for time in times:
        text(x(time), HEIGHT - BOTTOM + 16, f"{time:g}")
    for place, (engine, line) in enumerate(engines.items()):
        colour = COLOURS[engine]
        text(WIDTH - RIGHT - 70 * (len(engines) - 1 - place), TOP - 14, engine, "end", f'fill="{colour}"')
        corners = " ".join(f"{x(time):.0f},{y(rate):.0f}" for _, time, rate in line)
        print(f'<polyline points="{corners}" fill="none" stroke="{colour}" stroke-width="1.5"/>')
        for beam, time, rate in line:
            print(f'<circle cx="{x(time):.0f}" cy="{y(rate):.0f}" r="3" fill="{colour}"><title>Beam {beam}</title></circle>')


corpora = defaultdict(lambda: defaultdict(list))
for row in sys.stdin:
    name, engine_name, setting, cpu, audio, errors = row.split("\t")
    corpora[name][engine_name].append((setting, float(cpu) / float(audio), float(errors)))
print(f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH * len(corpora)}" height="{HEIGHT}" font-family="sans-serif"'
      ' font-size="12" fill="#222">\n<rect width="100%" height="100%" fill="white"/>')
for index, item in enumerate(corpora.items()):
    print(f'<g transform="translate({index * WIDTH})">')
    panel(*item)
    print("</g>")
print("</svg>")
