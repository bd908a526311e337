"""Seeded random ANTLR grammars, each with inputs that are likely to exercise it."""

from collections.abc import Callable
from dataclasses import dataclass
from random import Random

INPUTS = 24


@dataclass
class Case:
    """The start rule is the first of `parser`. A combined grammar has no `lexer`."""

    parser: str
    inputs: list[str]
    lexer: str | None = None


@dataclass
class Part:
    """A part of a rule, and a way to draw some text that it matches."""

    source: str
    draw: Callable[[], str]
    is_nullable: bool = False


class Maker:
    """Makes the grammar of one seed."""

    def __init__(self, seed: int) -> None:
        self.random = Random(seed)
        self.pick = self.random.choice

    def chance(self, share: float) -> bool:
        return self.random.random() < share

    def sequence(self, parts: list[Part]) -> Part:
        source = " ".join(part.source for part in parts)
        return Part(source, lambda: "".join(part.draw() for part in parts), all(p.is_nullable for p in parts))

    def choice(self, parts: list[Part]) -> Part:
        source = "(" + " | ".join(part.source for part in parts) + ")"
        return Part(source, lambda: self.pick(parts).draw(), any(part.is_nullable for part in parts))

    def repeat(self, part: Part, marks: list[str]) -> Part:
        if part.is_nullable:
            return part
        mark = self.pick(marks)
        least, most = int(mark[0] == "+"), 1 if mark[0] == "?" else 3
        return Part(
            f"({part.source}){mark}" if " " in part.source else part.source + mark,
            lambda: "".join(part.draw() for _ in range(self.random.randint(least, most))),
            least == 0,
        )

    def tree(self, leaf: Callable[[], Part], marks: list[str], depth: int) -> Part:
        """Leaves in sequences, choices and loops."""
        parts = []
        for _ in range(self.random.randint(1, 3)):
            part = leaf()
            if depth > 0 and self.chance(0.3):
                part = self.choice([self.tree(leaf, marks, depth - 1) for _ in range(2)])
            parts.append(self.repeat(part, marks) if self.chance(0.4) else part)
        return self.sequence(parts)

    def leaves(self, texts: dict[str, list[str]]) -> Callable[[], Part]:
        """Draws a leaf from the keys of `texts`, whose values are what each can match."""

        def leaf() -> Part:
            source = self.pick(list(texts))
            return Part(source, lambda: self.pick(texts[source]))

        return leaf

    def inputs(self, draw: Callable[[], str], pieces: list[str]) -> list[str]:
        """What `draw` gives, a third of it with one piece put in or a stretch cut out."""
        texts = []
        for _ in range(INPUTS):
            text = draw()[:60]
            if self.chance(0.33):
                at = self.random.randint(0, len(text))
                text = text[:at] + self.pick([*pieces, ""]) + text[at + self.random.randint(0, 2) :]
            texts.append(text)
        return sorted(set(texts))

    def tokens(self, texts: dict[str, list[str]], marks: list[str], options: list[str]) -> Case:
        """Random lexer rules, under a parser whose tree shows the type of each token."""
        leaf, rules, tokens = self.leaves(texts), [], []
        fragment = self.tree(leaf, marks, 1)
        rules.append(f"fragment F {self.pick(options)}: {fragment.source};")
        use = Part("F", fragment.draw, fragment.is_nullable)
        for number in range(self.random.randint(1, 3)):
            branches = [
                self.tree(lambda: use if self.chance(0.1) else leaf(), marks, 1)
                for _ in range(self.random.randint(1, 2))
            ]
            tokens.append(self.choice(branches))
            ending = self.pick([""] * 9 + [" ('a' | EOF)"])
            rules.append(f"T{number} {self.pick(options)}: {' | '.join(b.source for b in branches)}{ending};")
        rules.append(f"T{len(tokens)}: .;")
        header = "options { caseInsensitive = true; }" if len(options) > 1 and self.chance(0.8) else ""
        parser = f"grammar G; {header}\n{showing([f'T{n}' for n in range(len(tokens) + 1)])}\n" + "\n".join(rules)
        pieces = [text for group in texts.values() for text in group]
        return Case(parser, self.inputs(lambda: "".join(self.pick(tokens).draw() for _ in range(2)), pieces))

    def lazy_loops(self) -> Case:
        texts = {"'a'": ["a"], "'b'": ["b"], "'ab'": ["ab"], "'\"'": ['"'], "'\"\"'": ['""']}
        texts |= {".": list('ab"c'), "~[a]": list('b"c'), "[ab]": list("ab")}
        return self.tokens(texts, ["*?", "*?", "+?", "??", "*", "+", "?"], [""])

    def case_folding(self) -> Case:
        letters = list("aAkKsSzZéÉ_\u017f\u212aσς😀")
        texts = {"'k'": list("kK\u212a"), "'as'": ["as", "AS", "a\u017f"], "'É'": list("éÉ"), "'σ'": list("σςΣ")}
        texts |= {"[sS]": list("sS\u017f"), r"'\uD83D\uDE00'": ["😀"]}
        sets = ["[a-z]", "[A-K]", "[K-s]", "[_-z]", "~[a-k]", "~'s'", r"~[\u0080-\uFFFF]", r"[\p{Lu}]", r"[\p{Alnum}]"]
        sets += ["'a'..'s'", "[à-ÿ]", "[À-Ö]", r"~('k' | [\p{Ll}])"]
        texts |= {source: letters for source in self.random.sample(sets, 5)}
        options = [""] * 4 + [f"options {{ caseInsensitive = {value}; }}" for value in ("true", "false")]
        return self.tokens(texts, ["*", "+", "?"], options)

    def commands(self) -> Case:
        """Three modes, whose tokens have random commands."""
        texts = {f"'{text}'": [text] for text in ["a", "b", "c", "ab", "<", ">"]}
        texts |= {"'a'+": ["a", "aa"], "[bc]": list("bc"), "'<' .": ["<a", "<>"], ".": list("abc<>")}
        deliveries = [[]] * 8 + [["more"]] * 3 + [["skip"], ["channel(HIDDEN)"], ["type(T0)"], ["type(X)"]]
        deliveries += [[self.pick(["type(2)", "type(EOF)", "channel(0)", "skip, type(X)", "channel(1), more"])]]
        modes = ["DEFAULT_MODE", "M", "N", "1"]
        rules, names = [], ["X"]
        for mode in modes[:3]:
            rules += [f"mode {mode};"] * (mode != modes[0])
            bodies = self.random.sample(list(texts)[:-1], self.random.randint(2, 3))
            is_left_freely = mode != modes[0] and self.chance(0.15)
            for body in [*bodies, "'c'*" if is_left_freely else "."]:
                push, switch = f"pushMode({self.pick(modes[1:])})", f"mode({self.pick(modes)})"
                changes = [[]] * 4 + [[push]] * 2 + [[switch]] + [["popMode"]] * 3 * (mode != modes[0])
                changes += [self.random.sample([push, switch, "popMode", "popMode"], 2)] * self.chance(0.5)
                commands = self.pick(deliveries) if len(names) > 1 else []
                commands = commands + (["popMode"] if body == "'c'*" else self.pick(changes))
                names.append(f"T{len(names) - 1}")
                rules.append(f"{names[-1]}: {body}{' -> ' * bool(commands)}{', '.join(commands)};")
        lexer = "lexer grammar L; tokens { X }\n" + "\n".join(rules)
        types = [name for name in names if name != "X" or "type(X)" in lexer]
        parser = f"parser grammar G; options {{ tokenVocab = L; }}\n{showing(types)}"
        inputs = self.inputs(lambda: "".join(self.random.choices("abc<>", k=self.random.randint(1, 7))), [])
        return Case(parser, inputs, lexer)

    def complements(self) -> Case:
        """Parser rules with `~`, `.` and lazy loops."""
        every = ["a ", "b ", "; ", "1 ", "? "]
        texts = {"A": ["a "], "'b'": ["b "], "N": ["1 "], ".": every}
        texts |= {source: every for source in ["~';'", "~A", "~(A | 'b')", "~(N | ';')"]}
        marks, leaf = ["*", "+", "?", "??"] + ["*?", "+?"] * self.chance(0.5), self.leaves(texts)
        inner = [self.tree(leaf, marks, 1) for _ in range(2)]
        use = Part("r", self.choice(inner).draw, any(part.is_nullable for part in inner))
        start = self.tree(lambda: use if self.chance(0.4) else leaf(), marks, 1)
        rules = f"s: {start.source} EOF;\nr: {inner[0].source} | {inner[1].source};"
        lexer = "A: 'a'; N: [0-9]; SPACE: ' ' -> skip; ANY: .;"
        return Case(f"grammar G;\n{rules}\n{lexer}", self.inputs(start.draw, every))

    def operators(self) -> Case:
        """A left-recursive rule whose operators share a few tokens."""
        shapes = ["e 1 e"] * 4 + ["e 1 2 e", "e (1 | 2) e", "e 1 2? e", "1 e", "1 e", "e 1", "e 1 e 2 e", "e (1 e)"]
        shapes += ["<assoc=right> e 1 e", "<assoc='right'> e 1 e", "e 1 2", "'(' N ')' e", "e '(' e ')'", "1 N"]
        signs = ["'+'", "'-'", "'*'", "'is'", "'not'"]
        alternatives = ["N", "'(' e ')'"]
        for _ in range(self.random.randint(2, 5)):
            alternatives.append(self.pick(shapes).replace("1", self.pick(signs)).replace("2", self.pick(signs)))
        self.random.shuffle(alternatives)

        def draw(depth: int) -> str:
            words = []
            shape = self.pick(alternatives) if depth > 0 else "N"
            for word in shape.replace("(e", "e").replace("e)", "e").split():
                if word == "|":
                    words.pop()
                elif word in ("e", "N"):
                    words.append(draw(depth - 1) if word == "e" else "x")
                elif word[0] != "<" and (word[-1] != "?" or self.chance(0.5)):
                    words.append(word.split("'")[1])
            return " ".join(words)

        start, ending = self.pick([("e", "")] * 4 + [("e+", " x"), ("e ('-' N)?", " - x")])
        rules = f"s: {start} EOF;\ne: {' | '.join(alternatives)};\nN: [a-z]; SPACE: ' ' -> skip;"
        inputs = self.inputs(lambda: draw(3) + self.pick(["", ending]), [" x ", " - ", " not "])
        return Case(f"grammar G;\n{rules}", inputs)


def showing(tokens: list[str]) -> str:
    """Rules that take any tokens, and put each in a node that is named after its type."""
    rules = "".join(f" {token.lower()}: {token};" for token in tokens)
    return f"s: ({' | '.join(token.lower() for token in tokens)})* EOF;{rules}"


FAMILIES: list[Callable[[Maker], Case]] = [
    Maker.lazy_loops,
    Maker.case_folding,
    Maker.commands,
    Maker.complements,
    Maker.operators,
]
