"""Finds a designation at a place in a line: a catalog's name, one of the trade, an order code, or just their form."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property, lru_cache

from pipeline.lookup.index import Hit, NameIndex
from pipeline.lookup.ordering.makers import maker_grammars
from pipeline.lookup.text.designation import (
    MOST_LETTERS_OF_A_SHORT_NAME,
    Name,
    Rarity,
    from_shape,
    opening_letters,
    rarity_of,
    shape_of,
    with_shape,
)
from pipeline.lookup.text.shapes import RUN_IN_LENGTH, Shape, shapes
from pipeline.lookup.text.vocabulary import vocabulary
from pipeline.lookup.trade import Trade
from pipeline.profile.grammar import Reading
from pipeline.profile.names import name_key, without_zeros

LONGEST_CODE = 64
MOST_WORDS_OF_A_CODE = 4
_ATOM = re.compile(r"( ?- ?|[ /]?)([A-Z]+|\d+(?:\.\d+)?)")
_OPENS_A_NUMBER = re.compile(r"[ =:-]{0,3}\d")
_NAME_MAY_END = re.compile(rf"(?![A-Z\d])|(?<=[A-Z])\d|[XL]\d|R\d{{3}}|(?<=\d)(?:C[357]|[BEF]F\d)|{RUN_IN_LENGTH}")
_CODE_WORD = re.compile(r" ?[A-Z\d+][A-Z\d+./-]*(?:\(GK\))?")
_CODE_BREAK = re.compile(r"(?<=[A-Z\d)])(?:[-+/.]|$)")
_ENDS_IN_A_MEASURE = re.compile(r'(?<=\d)(?:\.\d| ?(?:CM|M|IN|INCH|X|PCS?)\b|")')
_CIRCUITS = re.compile(r"-[1-7](?![\d.]| ?(?:M|X|PC))")
_TWO_SERIES = re.compile(r"([A-Z]{2}) ?[/+&-]? ?([A-Z]{2})[ -]?(\d{1,2})(?![A-Z\d])")
_LONG_WORD = re.compile(r"[A-Z]{4,}|[\u4e01-\u9fff]{2}")
_SECOND_NUMBER = re.compile(r"[A-Z]\d\d(?!\d)")
"""Diodes give their volts so."""
_LABELLED_LENGTH = re.compile(r" L\d{3,4}(?:MM)?$")
"""Its L is no suffix of the model before it."""
_TAIL = re.compile(r"[A-Z][A-Z\d]*")


class Names:
    def __init__(self, index: NameIndex, trade: Trade) -> None:
        self.index, self.trade = index, trade
        self.known = lru_cache(maxsize=50_000)(self._known)
        self._code = lru_cache(maxsize=50_000)(self._read_code)

    def whole(self, typed: str) -> Name | None:
        """The text as nothing but a name or an order code, with any brand before it."""
        if typed not in self.index.skus and any(map(self._is_word_of_no_name, _LONG_WORD.findall(typed.upper()))):
            return None
        hit = self.index.find(typed)
        if hit.reading and _LABELLED_LENGTH.search(typed.upper()):
            return None
        if hit.sku_ids:
            return self.known(typed) if self.trade.find(typed) else self._listed(hit)
        return self.known(hit.claims[0].other_model) if hit.claims else None

    def _is_word_of_no_name(self, word: str) -> bool:
        return word > "\u3040" or (_is_word(word) and word not in self.series and word not in self._brand_words)

    @cached_property
    def _brand_words(self) -> set[str]:
        """With those of variants and catalogs' ids."""
        names = {sku[column] or "" for sku in self.index.skus.values() for column in ("brand", "catalog", "variant")}
        return set(_LONG_WORD.findall(" ".join(names).upper()))

    def at(self, text: str, start: int) -> tuple[Name, int] | None:
        """The name that starts there and reads furthest, and where it ends. `text` is `plain`."""
        text = text[start : start + LONGEST_CODE]
        series = opening_letters(text)
        found = list(self._codes(text))
        if series in self.series:
            found = [*self._spelt_out(text), *found, *self._by_shape(series, text)]
        name, end = max(found, key=lambda each: each[1], default=(None, 0))
        return (name, start + end) if name else None

    @cached_property
    def series(self) -> set[str]:
        """The letters that names start with."""
        return set(re.findall(r"(?m)^[A-Z]+", "\n".join((*self.index.keys, *self.trade.names, *shapes().by_series))))

    def misspelt_at(self, text: str, start: int) -> tuple[Name, int] | None:
        """A name with two letters of its series swapped. It tells a kind and size, but is not taken for that part."""
        text = text[start : start + LONGEST_CODE]
        typed = opening_letters(text)
        series = self._swapped.get(typed)
        shape = series and shapes().match(series, text, len(series))
        if not shape or shape.is_shared or not _NAME_MAY_END.match(text, shape.end):
            return None
        return replace(from_shape(shape), text=text[: shape.end], rarity=Rarity.SHARED), start + shape.end

    @cached_property
    def _swapped(self) -> dict[str, str]:
        long = [series for series in shapes().by_series if len(series) > MOST_LETTERS_OF_A_SHORT_NAME]
        slips = {s[:at] + s[at + 1] + s[at] + s[at + 2 :]: s for s in long for at in range(len(s) - 1)}
        return {slip: series for slip, series in slips.items() if slip not in self.series}

    def pair_at(self, text: str, start: int) -> tuple[Name, Name, int] | None:
        """Two series that share one size, with a slash or nothing between them."""
        if not (found := _TWO_SERIES.match(text, start)):
            return None
        first, second = self.known(found[1] + found[3]), self.known(found[2] + found[3])
        return (first, second, found.end()) if first and second and first.family == second.family else None

    def _spelt_out(self, text: str) -> Iterator[tuple[Name, int]]:
        key, end = "", 0
        while atom := _ATOM.match(text, end):
            gap, piece = atom.groups()
            parts_two_numbers = gap != "-" and key[-1:].isdecimal() and piece[0].isdecimal()
            if parts_two_numbers or (piece in ("L", "X") and _OPENS_A_NUMBER.match(text, atom.end()) and key):
                return
            key, end = key + piece, atom.end()
            if _CIRCUITS.match(text, end) and (name := self.known(key)) and name.family == "ball_screw":
                continue
            is_count = gap and piece.isdecimal() and text[end : end + 1].isalpha() and not key.isalpha()
            if _NAME_MAY_END.match(text, end) and not is_count and (name := self.known(key)):
                yield name, end

    def _by_shape(self, series: str, text: str) -> Iterator[tuple[Name, int]]:
        if not (shape := shapes().match(series, text, len(series))):
            return
        name = self.known(shape.name) or self._but_for_circuits(shape) or from_shape(shape)
        tail = _TAIL.match(text, shape.end)
        if tail and (last := text[: tail.end()].rpartition(" ")[2]).isalpha() and _is_word(last):
            return  # Its suffix is the start of the next word.
        if not tail or _NAME_MAY_END.match(text, shape.end) or _is_word(opening_letters(tail[0])):
            if name.has_length or not text[shape.end : shape.end + 1].isdecimal():
                yield name, shape.end
        elif not shape.is_shared and len(series) > MOST_LETTERS_OF_A_SHORT_NAME:
            # Letters that nothing here explains may make it another part of that size.
            rarity = Rarity.SHARED if _SECOND_NUMBER.match(tail[0]) else Rarity.DISTINCT
            yield replace(from_shape(shape), text=shape.name + tail[0], rarity=rarity), tail.end()

    def _but_for_circuits(self, shape: Shape) -> Name | None:
        """The trade's flange is the same for any number of ball circuits. A catalog's nut has just its own."""
        name = self.known(shape.name.partition("-")[0])
        return name if name and not any(sku_id in self.index.skus for sku_id in name.hit.sku_ids) else None

    def _codes(self, text: str) -> Iterator[tuple[Name, int]]:
        """The longest order code. Past a space it takes neither words nor bare numbers, which may be counts."""
        ends: list[int] = []
        end = 0
        for count in range(MOST_WORDS_OF_A_CODE):
            word = _CODE_WORD.match(text, end)
            if not word or (count and (word[0].strip()[0].isdecimal() or _is_word(word[0].strip()))):
                break
            if _LABELLED_LENGTH.match(word[0]):
                break
            ends += [mark.start() for mark in _CODE_BREAK.finditer(text, end, word.end())]
            end = word.end()
        for end in reversed(ends):
            if not _ENDS_IN_A_MEASURE.match(text, end) and (name := self._code(text[:end])):
                yield name, end
                return

    def _read_code(self, code: str) -> Name | None:
        if code.isalpha() or self.known(name_key(code)) or not self._code_opening.match(code):
            return None
        if (hit := self.index.find(code)).sku_ids:
            return self._listed(hit) if hit.reading else None
        for grammar in (*maker_grammars(), *self.index.grammars):
            for reading in grammar.read(code):
                if name := self._ordered(reading, grammar.family):
                    hit = replace(name.hit, options=reading.options, note=reading.note, reading=reading)
                    return replace(name, hit=hit, piece=reading.piece or name.piece, rarity=Rarity.DISTINCT)
        return None

    def _ordered(self, reading: Reading, family: str | None) -> Name | None:
        spellings = [reading.rail] if reading.rail else reading.models
        for spelling in spellings:
            if name := self.known(spelling):
                return name
        if reading.catalog in self.index.catalogs and not reading.rail:
            return None  # Its catalog does not list it, and `why_missing` says so.
        for spelling in spellings:
            if shape := shape_of(spelling):
                return replace(from_shape(shape), text=spelling)
        size = re.search(r"\d+(?=[A-Z]*$)", reading.rail or "")
        return Name(spellings[0], family, size=float(size[0]) if size else None) if family and spellings else None

    def _known(self, spelling: str) -> Name | None:
        """A loaded catalog wins over the trade's dimensions, and those over a vendor's cross-reference."""
        key = without_zeros(name_key(spelling))
        hit, usual = self.index.named(spelling), self.trade.names.get(key)
        if hit.sku_ids:
            return replace(self._listed(hit), text=usual.name) if usual else self._listed(hit)
        if usual:
            hit = Hit(usual.sku_ids, vouched=() if usual.listed_as else hit.claims)
            rarity = Rarity.SHARED if usual.needs_context else Rarity.DISTINCT
            system = re.sub(r"[\d.x]+$", "", usual.system)
            name = Name(usual.name, usual.family, hit, usual.size, usual.lead_mm, usual.piece, system, rarity=rarity)
            return with_shape(name, shape_of(usual.name))
        if hit.claims:
            model, family = hit.claims[0].other_model, self.index.skus[hit.claims[0].sku_id]["family"]
            return with_shape(Name(model, family, hit, rarity=rarity_of(model)), shape_of(model))
        return None

    def _listed(self, hit: Hit) -> Name:
        sku = self.index.skus[hit.sku_ids[0]]
        rarity = Rarity.DISTINCT if hit.options else rarity_of(sku["model"])
        name = Name(sku["model"], sku["family"], hit, piece=hit.reading.piece if hit.reading else None, rarity=rarity)
        shape = shape_of(without_zeros(name_key(sku["model"]))) or shape_of(sku["model"])
        if not shape or shape.family != name.family:
            return name
        return replace(with_shape(name, shape), text=shape.name, tags=shape.tags | {"common"})

    @cached_property
    def _code_opening(self) -> re.Pattern[str]:
        grammars = (*maker_grammars(), *self.index.grammars)
        return re.compile("|".join(dict.fromkeys(grammar.opening.pattern for grammar in grammars)))


def _is_word(letters: str) -> bool:
    words = vocabulary()
    return letters in words.units or (len(letters) > 2 and words.stems_of(letters)[-1] in words.stems)
