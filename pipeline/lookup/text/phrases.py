"""Gives a line's words their meanings, which their neighbours may change."""

from dataclasses import replace

from pipeline.lookup.text.names import Names
from pipeline.lookup.text.tokens import Token
from pipeline.lookup.text.vocabulary import vocabulary

FASTENER_THREADS = ("M2", "M2.5", "M3", "M4", "M5", "M6", "M8")


def with_meanings(tokens: list[Token], names: Names) -> list[Token]:
    tokens = _in_other_senses(_as_phrases(_uninverted(tokens)))
    return _with_open_block(_with_block_model(tokens, names), names)


def _uninverted(tokens: list[Token]) -> list[Token]:
    """Stock lists put the noun first: "Screw, ball, 16 x 5". With no comma, a "support shaft" is a shaft."""
    if len(tokens) < 3:
        return tokens
    phrases, has_comma = vocabulary().phrases, tokens[1].text == ","
    noun, word, rest = tokens[0], tokens[1 + has_comma], tokens[2 + has_comma :]
    meaning, alone = phrases.get((word.text, noun.text)), phrases.get((word.text,))
    if not (meaning and meaning.noun) or (rest and rest[0].text.isalpha()):
        return tokens
    is_its_head = not has_comma and alone and alone.noun and (alone.noun.families or not meaning.noun.sure)
    return tokens if is_its_head else [word, noun, *rest]


def _as_phrases(tokens: list[Token]) -> list[Token]:
    """Gives words their meanings, the longest phrase first. A dash counts only between numbers."""
    words = vocabulary()
    last = len(tokens) - 1
    tokens = [
        token
        for at, token in enumerate(tokens)
        if token.text not in ("-", "~") or (0 < at < last and tokens[at + 1].value and not tokens[at - 1].is_unknown)
    ]
    phrased = []
    at = 0
    while at < len(tokens):
        token, end = tokens[at], at + 1
        phrase: tuple[str, ...] = (token.text,)
        meaning = None if token.name else words.phrases.get(phrase)
        while phrase in words.openings and at + len(phrase) < len(tokens):
            phrase += (tokens[at + len(phrase)].text,)
            phrase = words.slips.get(phrase, phrase)
            if phrase in words.phrases:
                meaning, end = words.phrases[phrase], at + len(phrase)
        phrased.append(
            Token(token.text, meaning.tags, meaning.noun, is_head_first=meaning.is_head_first) if meaning else token
        )
        at = end
    return phrased


def _in_other_senses(tokens: list[Token]) -> list[Token]:
    """An "M5 screw" is no ball screw, and "2套" are two sets, not sleeves."""
    for at, token in enumerate(tokens):
        if not (noun := token.noun) or not at:
            continue
        before = tokens[at - 1]
        if before.text in FASTENER_THREADS and noun.families[:1] == ("ball_screw",) and not noun.sure:
            tokens[at] = replace(token, tags=token.tags | {"fastener"}, noun=replace(noun, families=()))
        elif "count" in token.tags and before.value and not before.unit_mm:
            tokens[at] = replace(token, noun=None)
    return tokens


def _with_open_block(tokens: list[Token], names: Names) -> list[Token]:
    """A supported rail's name is its block's too: "SBR20 bearing block"."""
    at = next((at for at, token in enumerate(tokens) if token.name and "supported" in token.name.tags), None)
    if at is None or any(token.unit_mm or (token.noun and token.noun.piece == "rail") for token in tokens):
        return tokens
    nouns = [token.noun for token in tokens[max(at - 1, 0) : at + 2] if token.noun]
    is_a_block = any(noun.piece == "block" or noun.families[:1] == ("linear_bushing",) for noun in nouns)
    block = names.known(f"{tokens[at].text}UU") if is_a_block else None
    return [*tokens[:at], Token(block.text, name=block), *tokens[at + 1 :]] if block else tokens


def _with_block_model(tokens: list[Token], names: Names) -> list[Token]:
    """A series' block may be given by its letter alone: "MGN12 rail with C carriage", "MGN12 + 12H"."""
    series = next((token.name for token in tokens if token.name), None)
    if not series or series.family != "linear_guide" or series.piece or series.size is None:
        return tokens
    for at, (token, after) in enumerate(zip(tokens, [*tokens[1:], None], strict=True)):
        letter = token.text.removeprefix(f"{series.size:g}")
        is_of_a_block = letter != token.text or (after and after.noun and after.noun.piece == "block")
        if letter in ("C", "H") and is_of_a_block and (model := names.known(series.text + letter)):
            return [*tokens[:at], Token(model.text, name=model), *tokens[at + 1 :]]
    return tokens
