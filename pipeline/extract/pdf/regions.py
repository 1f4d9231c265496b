"""Where a page has a table that rules do not enclose: short phrases that line up both across and down."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from itertools import pairwise
from statistics import median
from typing import NamedTuple

from pipeline.extract.pdf.geometry import Groups, Rule, Rules, Word, enclose, overlap
from pipeline.extract.pdf.lines import Phrase, group_lines, is_number, split_line
from pipeline.extract.table import Box

# In font sizes.
MAX_ROW_STEP = 3.6
MAX_HEADER_STEP = 2.6
MAX_RULED_STEP = 4.5
MAX_FLUSH_STEP = 6.0
ALIGNMENT_SLACK = 0.3

MAX_HEADER_LINES = 8

_CODE = re.compile(r"[A-Z]{1,6}[ -]?\d{2}[A-Z\d ./-]*")
_MIN_RULE = 8

PhraseLine = list[Phrase]


class Region(NamedTuple):
    header: list[PhraseLine]
    body: list[PhraseLine]
    rules: list[Rule]
    """The horizontal rules and stripe edges that run along any part of it."""


def phrase_lines(words: list[Word], vertical: list[Rule]) -> list[PhraseLine]:
    xs = [rule.position for rule in vertical]

    def is_ruled_off(before: Word, word: Word) -> bool:
        between = vertical[bisect_left(xs, before.right - 0.3) : bisect_right(xs, word.left + 0.3)]
        return any(rule.start < word.middle - word.size / 2 and rule.end > word.baseline for rule in between)

    lines = []
    for line in group_lines(words):
        phrases = []
        for piece in split_line(line):
            cuts = [index for index in range(1, len(piece)) if is_ruled_off(piece[index - 1], piece[index])]
            phrases += [Phrase.of(piece[start:end]) for start, end in pairwise([0, *cuts, len(piece)])]
        lines.append(phrases)
    return lines


def find_regions(words: list[Word], rules: Rules) -> Iterator[Region]:
    """From the top down. Each takes its phrases before the next is sought."""
    lines = phrase_lines(words, rules.vertical)
    for core in _cores(lines, rules.horizontal):
        for left, right in _lanes(core, lines, rules.horizontal):
            top = core.top
            while region := _grow(Box(left, top, right, core.bottom), lines, rules.horizontal):
                top = region.body[-1][0].baseline
                if _is_table(region):
                    taken = {phrase for line in (*region.header, *region.body) for phrase in line}
                    lines = [rest for line in lines if (rest := [phrase for phrase in line if phrase not in taken])]
                    yield region


def holds_values(line: PhraseLine) -> bool:
    """Whether this is a row of numbers, or of model codes as in a cross-reference."""
    if len(line) < 2:
        return False
    if sum(is_number(phrase.text) for phrase in line) >= 0.3 * len(line):
        return True
    return sum(_CODE.fullmatch(phrase.text) is not None for phrase in line) > 0.6 * len(line)


def _cores(lines: list[PhraseLine], horizontal: list[Rule]) -> list[Box]:
    """Boxes around connected squares of phrases: two side by side, each with one aligned under it."""
    short = [rest for line in lines if len(rest := [phrase for phrase in line if not phrase.is_prose]) > 1]
    phrases = [phrase for line in short for phrase in line]
    numbers = {phrase: number for number, phrase in enumerate(phrases)}
    groups = Groups(len(phrases))
    for index, line in enumerate(short):
        pairs = list(pairwise(line))
        for lower in short[index + 1 :]:
            if not pairs or lower[0].baseline - line[0].baseline > MAX_ROW_STEP * line[0].size:
                break
            under = {phrase: _aligned_with(phrase, lower) for phrase in line}
            for one, other in pairs:
                if (first := under[one]) and (second := under[other]) and first is not second:
                    for phrase in (other, first, second):
                        groups.join(numbers[one], numbers[phrase])
            pairs = [pair for pair in pairs if not (under[pair[0]] and under[pair[1]])]
    cores: list[Box] = []
    for members in groups.sets():
        box = enclose(phrases[number].words[end].box for number in members for end in (0, -1))
        touching = [core for core in cores if _is_one_table(core, box)]
        cores = [*(core for core in cores if core not in touching), enclose([box, *touching])]
    return sorted(cores, key=lambda core: core.top)


def _is_one_table(one: Box, other: Box) -> bool:
    return min(overlap(*one[::2], *other[::2]), overlap(*one[1::2], *other[1::2])) > 0


def _aligned_with(phrase: Phrase, line: PhraseLine) -> Phrase | None:
    slack = ALIGNMENT_SLACK * phrase.size
    for other in line[bisect_left(line, phrase.left, key=lambda other: other.right) :]:
        if other.left > phrase.right:
            break
        is_flush = abs(other.left - phrase.left) < slack or abs(other.right - phrase.right) < slack
        # Numbers may be aligned on their decimal marks.
        if is_flush or abs(other.centre - phrase.centre) < slack or (is_number(phrase.text) and is_number(other.text)):
            return other
    return None


def _within(lines: list[PhraseLine], left: float, right: float) -> list[PhraseLine]:
    return [part for line in lines if (part := [p for p in line if p.right > left and p.left < right])]


def _lanes(core: Box, lines: list[PhraseLine], horizontal: list[Rule]) -> list[tuple[float, float]]:
    """The left and right edge of each table in a core. Tables that stand side by side share their lines."""
    level = [line for line in lines if core.top < line[0].baseline <= core.bottom]
    rows = [line for line in _within(level, core.left, core.right) if holds_values(line)]
    if not rows:
        return []
    size = rows[0][0].size
    near = [
        rule
        for rule in horizontal
        if core.top - 3 * size < rule.position < core.bottom + 3 * size
        and overlap(rule.start, rule.end, core.left, core.right) > 0
    ]
    columns = merge_intervals([(phrase.left, phrase.right) for line in rows for phrase in line])
    cuts = [
        (columns[index - 1][1] + columns[index][0]) / 2
        for index in range(2, len(columns) - 1)
        if _starts_a_table(index, columns, _within(level, core.left, core.right), near)
    ]
    lanes = []
    for start, end in pairwise([core.left, *cuts, core.right]):
        left, right = start, end
        own = [column for column in columns if start <= (column[0] + column[1]) / 2 <= end]
        if not own:
            continue
        inner_left, inner_right = own[0][0], own[-1][1]
        # Rules tell how far the table reaches, past columns of long text.
        along = [rule for rule in near if rule.start < inner_left + size and rule.end > inner_right - size]
        if len(along) > 1:
            left = median(rule.start for rule in along) if start == core.left else start
            right = median(rule.end for rule in along) if end == core.right else end
        left = min(left, start, _flank(level, rows, left, -1)) if start == core.left else start
        right = max(right, end, _flank(level, rows, right, 1)) if end == core.right else end
        lanes.append((left, right))
    return lanes


def _flank(level: list[PhraseLine], rows: list[PhraseLine], edge: float, side: int) -> float:
    """The edge, moved past a column of row titles or remarks: one that has text level with the rows and no other."""
    outside = [
        min(beyond, key=lambda phrase: side * phrase.centre)
        for line in level
        if (beyond := [phrase for phrase in line if side * ((phrase.left if side > 0 else phrase.right) - edge) > 0])
    ]
    baselines = [row[0].baseline for row in rows]
    paired = [phrase for phrase in outside if any(abs(phrase.baseline - y) < 0.1 * phrase.size for y in baselines)]
    if side > 0 or len(paired) < len(rows) or len({round(phrase.left) for phrase in paired}) > 1:
        return edge
    is_running_text = sum(phrase.is_prose and phrase.text[0].islower() for phrase in paired) > len(paired) / 4
    starts_with_numbers = all(is_number(row[0].text) or not any(map(str.isalpha, row[0].text)) for row in rows)
    return paired[0].left if starts_with_numbers and not is_running_text else edge


def merge_intervals(intervals: list[tuple[float, float]]) -> list[tuple[float, float]]:
    merged: list[tuple[float, float]] = []
    for start, end in sorted(intervals):
        if merged and start <= merged[-1][1]:
            merged[-1] = merged[-1][0], max(end, merged[-1][1])
        else:
            merged.append((start, end))
    return merged


def _starts_a_table(index: int, columns: list[tuple[float, float]], lines: list[PhraseLine], rules: list[Rule]) -> bool:
    """Whether the gutter before this column parts two tables."""
    start, end = columns[index - 1][1], columns[index][0]
    if any(rule.start < start and rule.end > end for rule in rules):
        return False
    before = [rule for rule in rules if rule.start < columns[index - 2][1] and start - 1 < rule.end < end]
    after = [rule for rule in rules if start < rule.start < end + 1 and rule.end > columns[index + 1][0]]
    gutters = [right[0] - left[1] for left, right in pairwise(columns)]
    first, own = ([part[0].text for part in _within(lines, *columns[at])] for at in (0, index))
    names_rows = sum(is_number(text) for text in own) < len(own) / 2
    is_wide = end - start > 1.8 * median(gutters)
    return (
        bool(before and after)
        or (first[:1] == own[:1] != [] and not is_number(own[0]))
        or (is_wide and names_rows and end - start == max(gutters) and _names_differ(own))
    )


def _names_differ(texts: list[str]) -> bool:
    """Models do, where a column of threads or materials repeats itself."""
    return len(set(texts)) == len(texts)


def _grow(lane: Box, page: list[PhraseLine], horizontal: list[Rule]) -> Region | None:
    """The first table that starts in the lane. It may reach above and below it."""
    lines = _within(page, lane.left, lane.right)
    rules = [rule for rule in horizontal if overlap(rule.start, rule.end, lane.left, lane.right) > _MIN_RULE]
    wide = [
        r.position for r in rules if overlap(r.start, r.end, lane.left, lane.right) > 0.8 * (lane.right - lane.left)
    ]
    starts = (i for i, line in enumerate(lines) if lane.top < line[0].baseline <= lane.bottom and holds_values(line))
    first = next(starts, None)
    if first is None:
        return None
    body = _body(lines[first:], lane, wide)
    header = _header(lines[:first], body, lane, wide)
    # A first row may hold few numbers, and a header of sizes many. The rule under the header settles it.
    for index in range(max(len(header) - 2, 1), len(header)):
        if _rules_between(header[index - 1], header[index], wide) and all(
            _is_like_body(line, body) for line in header[index:]
        ):
            return Region(header[:index], header[index:] + body, rules)
    return Region(header, body, rules)


def _is_like_body(line: PhraseLine, body: list[PhraseLine]) -> bool:
    return _fits(line, _columns(body)) and all(any(map(str.isdigit, phrase.text)) for phrase in line)


def _columns(body: list[PhraseLine]) -> list[tuple[float, float]]:
    return merge_intervals([(phrase.left, phrase.right) for line in body if len(line) > 1 for phrase in line])


def _rules_between(upper: PhraseLine, lower: PhraseLine, ys: list[float]) -> int:
    return bisect_left(ys, lower[0].words[0].middle) - bisect_left(ys, upper[0].words[0].middle)


def _fits(line: PhraseLine, columns: list[tuple[float, float]]) -> bool:
    """Whether the phrases keep to the columns. In a full row, a few may cover two."""
    crossing = sum(sum(overlap(p.left, p.right, *column) > 0 for column in columns) > 1 for p in line)
    return crossing <= len(line) // 3


def _body(lines: list[PhraseLine], lane: Box, rules: list[float]) -> list[PhraseLine]:
    body = [lines[0]]
    columns = _columns(body)
    pending: list[PhraseLine] = []
    steps: list[float] = []
    for upper, line in pairwise(lines):
        size, step = line[0].size, line[0].baseline - upper[0].baseline
        limit = max(MAX_ROW_STEP * size, 1.2 * max(steps, default=0))
        is_value_row = holds_values(line)
        if step > limit or not 0.7 < size / body[0][0].size < 1.4 or len(pending) > 2:
            break
        if _rules_between(upper, line, rules) > 1 and step > 1.5 * median(steps or [step]):
            break  # the foot of this table and the head of the next
        is_titles = len(line) > 1 and not is_value_row and not any(map(str.isdigit, line[0].text))
        if (
            is_titles
            and len(line) > max(len(columns) / 2, 1)
            and not any(is_number(p.text) or p.text in "-–—" for p in line)
        ):
            pending = []
            break
        if len(line) > 1 and not is_value_row and not _fits(line, columns):
            break
        if is_value_row or len(line) > max(len(columns) / 2, 1):
            body += [*pending, line]
            pending = []
            steps.append(step)
            columns = merge_intervals([*columns, *((p.left, p.right) for p in line if _fits([p], columns))])
        else:
            pending.append(line)
    # What follows the last row is a note, unless it is that row's second line.
    for line in pending:
        is_close = line[0].baseline - body[-1][0].baseline < 1.4 * line[0].size
        is_cell = line[0].left > columns[0][1] or (len(body) > 1 and len(body[-2]) == 1 and not line[0].is_prose)
        if not (is_close and is_cell and _fits(line, columns)) or _rules_between(body[-1], line, rules):
            break
        body.append(line)
    return body


def _header(above: list[PhraseLine], body: list[PhraseLine], lane: Box, rules: list[float]) -> list[PhraseLine]:
    columns = _columns(body)
    header: list[PhraseLine] = []
    lower = body[0]
    for line in reversed(above[-MAX_HEADER_LINES:]):
        size, middle = line[0].size, line[0].words[0].middle
        step = lower[0].baseline - line[0].baseline
        crossed = _rules_between(line, lower, rules)
        is_roofed = any(middle - MAX_RULED_STEP * size < y < middle for y in rules)
        reach = MAX_RULED_STEP if is_roofed or not header else MAX_HEADER_STEP
        if len(line) > 2 and all(any(abs(p.left - left) < size / 2 for left, _ in columns) for p in line):
            reach = MAX_FLUSH_STEP
        if step > reach * size or size > 1.45 * body[0][0].size or (header and crossed > 1):
            break
        # The line over a table's top rule is its caption.
        has_titles = any(len(taken) > 1 for taken in header)
        if (
            has_titles
            and crossed
            and not is_roofed
            and ((len(line) < 3 and len(header) > 1) or _is_caption(line, columns))
        ):
            break
        if line[0].left < lane.left - 4 * size or line[-1].right > lane.right + 4 * size:
            break
        if _is_caption(line, columns) and not (is_roofed and (len(line) > 1 or not crossed)):
            is_close_title = len(line) == 1 and _fits(line, columns) and (step < size or not has_titles)
            if not is_close_title:
                break
        header.insert(0, line)
        lower = line
    while header and len(header[0]) == 1 and header[0][0].left < columns[0][1] and not _hugs(header):
        header.pop(0)
    return header


def _hugs(header: list[PhraseLine]) -> bool:
    return len(header) > 1 and header[1][0].baseline - header[0][0].baseline < header[0][0].size


def _is_caption(line: PhraseLine, columns: list[tuple[float, float]]) -> bool:
    """A title at the left, a unit line at the right, or both."""
    if len(line) > 2:
        return False
    at_left = line[0].left < columns[0][1] and (len(line) == 1 or not _fits(line[:1], columns))
    names_unit = any(colon in line[-1].text for colon in ":：")
    return at_left or names_unit or (len(line) == 1 and line[0].is_prose)


def _is_table(region: Region) -> bool:
    """Labels of a drawing or a chart can line up too, but not row after row under a header."""
    rows = [line for line in region.body if holds_values(line)]
    width = max(map(len, rows))
    has_header = any(len(line) > 1 for line in region.header)
    if len(rows) == 1:
        return width >= 3 and any(len(line) >= width - 1 and _fits(line, _columns(rows)) for line in region.header)
    cells = sum(map(len, rows))
    is_dense = cells >= 0.4 * len(rows) * len(_columns(rows))
    return is_dense and cells >= (4 if has_header and region.rules else 6 if has_header else 9)
