"""The words of `nouns.toml` and `words.toml`, in whatever form a line has them."""

import re
import tomllib
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from pipeline.lookup.text.spelling import folded

HEAD_LAST = ("en", "de", "nl", "zh", "ja", "ko")
"""Languages in which a "rail holder" is a holder."""
HEAD_FIRST = ("ru", "fr", "es", "it", "pt", "pl", "cs")
UNSPACED = "\u3040-\u30ff\u3400-\u9fff\uac00-\ud7af"
"""Scripts in which words are not parted by spaces."""
LONGEST_WORD = 40
SHORTEST_IN_COMPOUND = 4
SHORTEST_TO_CORRECT = 7
_PIECES = re.compile(rf"3D|[A-Z]+|[А-Я]+|[{UNSPACED}]+|\d+|[^\s-]")
_RUSSIAN_ENDING = re.compile(r"(?<=...)(?:[ОЕ]ГО|[АЯЫИ]МИ|[ОЕ]МУ|[ЫИОЕ][ЙЕМХ]|[АЯ][ЯМХ]|[УЮ]Ю|[ОЕ]В|[АЯЫИОЕУЮЬ])$")
_ENDINGS = ("S", "ES", "N", "EN", "E", "ER")
_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "Ö": "Oe"})


@dataclass(frozen=True)
class Noun:
    """An entry of nouns.toml."""

    families: tuple[str, ...]
    sure: bool
    sure_with: frozenset[str]
    sized: bool
    piece: str | None


class Meaning(NamedTuple):
    tags: frozenset[str] = frozenset()
    noun: Noun | None = None
    is_head_first: bool = True
    """Only the languages of `HEAD_FIRST` have the word."""


class Vocabulary:
    def __init__(self, nouns: Mapping[str, Any], words: Mapping[str, Any]) -> None:
        self.phrases: dict[tuple[str, ...], Meaning] = {}
        self._english: set[str] = set()
        for entry in nouns["nouns"]:
            sure_with = frozenset(entry.get("sure_with", ()))
            families, sure, sized = tuple(entry["families"]), entry.get("sure", False), entry.get("sized", False)
            self._add(
                entry, frozenset(entry.get("tags", ())), Noun(families, sure, sure_with, sized, entry.get("piece"))
            )
        for tag, entry in words["tags"].items():
            self._add(entry, frozenset([tag]), None)
        self.openings = {phrase[:end] for phrase in self.phrases for end in range(1, len(phrase))}
        self.stems = {stem for phrase in self.phrases for stem in phrase}
        self.longest_unspaced = max(len(stem) for stem in self.stems if stem > "\u3040")
        self.units = {folded(unit): float(mm) for mm, units in words["units"].items() for unit in _listed(units)}
        self.numbers = {folded(word): count for count, said in words["numbers"].items() for word in _listed(said)}
        self.rivals = {family: frozenset(tags) for family, tags in words["rivals"].items()}
        self.sizes = {name: frozenset(map(float, sizes)) for name, sizes in words["sizes"].items()}
        self.choices: Mapping[str, list[Mapping[str, Any]]] = words["choices"]
        self.bushings = frozenset(map(tuple, words["bushings"]))
        self.grades = frozenset(words["grades"])
        self._codes = {tag: re.compile(entry["codes"]) for tag, entry in words["tags"].items() if "codes" in entry}
        self.stems_of = lru_cache(maxsize=50_000)(self._stems_of)
        self.code_tags = lru_cache(maxsize=50_000)(self._code_tags)

    def _add(self, entry: Mapping[str, Any], tags: frozenset[str], noun: Noun | None) -> None:
        for language in (*HEAD_LAST, *HEAD_FIRST):
            listed = _listed(entry.get(language, ""))
            if language == "de":
                listed += [word.translate(_UMLAUTS) for word in listed if not word.isascii()]
            for text in listed:
                pieces = _PIECES.findall(folded(text))
                phrase = (
                    tuple(_RUSSIAN_ENDING.sub("", piece) for piece in pieces) if language == "ru" else tuple(pieces)
                )
                if language == "en":
                    self._english.update(phrase)
                known = self.phrases.get(phrase, _NOTHING)
                is_head_first = known.is_head_first and language in HEAD_FIRST
                self.phrases[phrase] = Meaning(known.tags | tags, known.noun or noun, is_head_first)

    def _stems_of(self, word: str) -> tuple[str, ...]:
        """A word as the lists have it; a compound or a run of unspaced script as its words."""
        if word in self.stems:
            return (word,)
        if word > "\u3040":
            return tuple(self._longest_first(word))
        if len(word) > LONGEST_WORD:
            return (word,)
        if word >= "А":
            return (_RUSSIAN_ENDING.sub("", word),)
        if stem := self._stem(word):
            return (stem,)
        return self._compound(word) or self._corrected(word) or (word,)

    def _stem(self, word: str) -> str | None:
        if word in self.stems:
            return word
        for ending in _ENDINGS:
            stem = word.removesuffix(ending)
            shortest = 3 if ending == "S" and stem in self._english else {"S": 4, "ER": 7}.get(ending, 5)
            if stem in self.stems and len(stem) >= shortest:
                return stem
        return None

    def _compound(self, word: str) -> tuple[str, ...]:
        """Its last word must be known, since that says what it is. Its first may be unknown if that is a long one."""
        for start in range(SHORTEST_IN_COMPOUND - 1, len(word) - SHORTEST_IN_COMPOUND + 1):
            last = self._stem(word[start:])
            if last and len(last) >= SHORTEST_IN_COMPOUND:
                first = self.stems_of(word[:start])
                is_a_noun = bool(self.phrases.get((last,), _NOTHING).noun)
                if first[-1] in self.stems or (is_a_noun and len(last) > SHORTEST_IN_COMPOUND <= start):
                    return (*first, last)
        return ()

    def _corrected(self, word: str) -> tuple[str, ...]:
        """A long English word with one slip inside it. With another first or last letter, it may be another word."""
        if len(word) + 1 < SHORTEST_TO_CORRECT or not word.isalpha():
            return ()
        for typed in (word, word.removesuffix("S")):
            for stem in self._by_ends.get((typed[0], typed[-1]), ()):
                if abs(len(stem) - len(typed)) < 2 and _is_one_slip_from(typed, stem):
                    return (stem,)
        return ()

    @cached_property
    def slips(self) -> dict[tuple[str, ...], tuple[str, ...]]:
        """A short word is corrected only where it ends a part's name: "ball srew", "linear rial"."""
        return {
            (phrase[0], slip): phrase
            for phrase, meaning in self.phrases.items()
            if len(phrase) == 2 and meaning.noun and meaning.noun.sure and phrase[1] in self._english
            for slip in _slips_of(phrase[1])
            if slip not in self.stems
        }

    @cached_property
    def _by_ends(self) -> dict[tuple[str, str], list[str]]:
        stems = defaultdict(list)
        for stem in sorted(stem for stem in self._english if len(stem) >= SHORTEST_TO_CORRECT):
            stems[stem[0], stem[-1]].append(stem)
        return stems

    def _longest_first(self, run: str) -> Iterator[str]:
        start = unknown = 0
        while start < len(run):
            ends = range(min(len(run), start + self.longest_unspaced), start, -1)
            if end := next((end for end in ends if run[start:end] in self.stems), None):
                yield from filter(None, (run[unknown:start], run[start:end]))
                unknown = end
            start = end or start + 1
        yield from filter(None, [run[unknown:]])

    def _code_tags(self, code: str) -> frozenset[str]:
        return frozenset(tag for tag, pattern in self._codes.items() if pattern.fullmatch(code))


_NOTHING = Meaning()


def _is_one_slip_from(typed: str, word: str) -> bool:
    from rapidfuzz.distance import OSA

    return OSA.distance(typed, word, score_cutoff=1) == 1


def _slips_of(word: str) -> Iterator[str]:
    """With a letter left out or two swapped, inside it."""
    if SHORTEST_IN_COMPOUND <= len(word) < SHORTEST_TO_CORRECT:
        for at in range(1, len(word) - 1):
            yield word[:at] + word[at + 1 :]
            yield word[:at] + word[at + 1] + word[at] + word[at + 2 :]


def _listed(text: str) -> list[str]:
    return [item.strip() for item in text.split(",") if item.strip()]


def read_data(name: str) -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_name(name).read_text(encoding="utf-8"))


@cache
def vocabulary() -> Vocabulary:
    return Vocabulary(read_data("nouns.toml"), read_data("words.toml"))
