"""From the arguments of a command to a problem that the library has read."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any, Literal

from . import _arguments, _facts, _native, _optional, _options
from ._arguments import Item
from ._errors import AssumptionWarning, InputError, fault, shown, warn
from ._facts import Field
from ._names import Names, label
from ._terms import Survey, Writer

_Option = tuple[str, str, str]
_Reader = Callable[[list[_Option]], _native.Problem]
_Roles = list[list[str]]


def source(value: Any) -> str | Path | None:
    """The text of a file or its path, if this is one of those."""
    if isinstance(value, os.PathLike):
        return Path(value)
    return value if isinstance(value, str) else None


class Statement:
    """The arguments that state a problem, with a name for each of their symbols."""

    def __init__(
        self,
        command: str,
        equations: Any,
        unknowns: Any,
        options: _options.Options,
        others: Iterable[Item] = (),
        known: frozenset[str] = _options.Walk.__optional_keys__,
    ) -> None:
        """`others` are further arguments, whose symbols belong to the problem too."""
        _options.check(command, options, known)
        self.command, self._options = command, options
        self._source = source(equations)
        is_listed = self._source is None
        self._equations = list(_arguments.items(equations, "equations")) if is_listed else []
        assume = options.get("assume")
        self._assumed = [] if assume is None else list(_arguments.items(assume, "assume"))
        self._unknowns = _arguments.names(unknowns, "unknowns")
        self._params = _arguments.names(options.get("params"), "params")

        others = list(others)
        declared = (self._unknowns or []) + (self._params or [])
        stated = self._equations + self._assumed + others
        self._survey = Survey()
        for origin, part in declared + stated:
            if _optional.is_sympy(part):
                self._survey.add(part, origin)
        self._texts = [part for _, part in stated if isinstance(part, str)]
        self._texts += [self._source] if isinstance(self._source, str) else []
        self.names = Names(self._survey.symbols, self._texts)
        self._labels = {label(own): name for own, name in reversed(self.names.of.items())}
        self._spelling = dict(self.names.of)
        if self._survey.has_unit:
            self._spelling[_optional.installed().I] = self.names.fresh("I")
        self._remarks: list[str] = []
        self._dropped: list[str] = []
        self._is_principal = False
        self._takes: list[_Option] = []

    def writer(self, origin: str) -> Writer:
        """What writes a part of some argument."""
        return Writer(self._spelling, origin, self._is_principal)

    def name(self, given: Any) -> str:
        """The name of a symbol, or of the one that a string calls by its label."""
        if isinstance(given, str):
            return self._labels.get(given, given)
        return self.names.of.get(given) or label(given)

    def _listed(self, given: list[Item]) -> str:
        return ", ".join(self.name(name) for _, name in given)

    def has_real_unknowns(self) -> bool:
        """Whether each unknown is a symbol that states that it is real."""
        symbols = [self.names.symbols.get(self.name(name)) for _, name in self._unknowns or []]
        return bool(symbols) and all(s is not None and _facts.is_real(s) for s in symbols)

    def _signs(self, symbol: Any) -> list[str]:
        field: Field = "real" if self._is_principal else "complex"
        return _facts.honour(symbol, field, symbol in self._survey.angles, "equations")[0]

    def relation(self, origin: str, part: Any) -> str:
        """The text of an equation, an inequality or, where one is taken, a formula."""
        writer = self.writer(origin)
        if isinstance(part, str):
            return part
        if self.command == "equilibria" and getattr(part, "is_Equality", False):
            return f"{writer.expression(part.lhs)} = {writer.expression(part.rhs)}"
        return writer.formula(part, self._signs) if self._takes else writer.equation(part)

    def _stated(self) -> list[_Option]:
        options = list(self._takes)
        for key in ("order", "param_order"):
            order = self._options.get(key)
            options += [] if order is None else [(key, key, str(order))]
        if self._survey.has_unit:
            options.append(("imaginary", "I", self._spelling[_optional.installed().I]))
        for key, parts in (("equation", self._equations), ("assume", self._assumed)):
            for origin, part in parts:
                writer = self.writer(origin)
                if isinstance(part, str):
                    options.append((key, origin, part))
                elif key == "assume":
                    options.append((key, origin, writer.condition(part)))
                else:
                    options.append((key, origin, self.relation(origin, part)))
        return options

    def _declarations(self) -> list[_Option]:
        lists = [("vars", "unknowns", self._unknowns), ("params", "params", self._params)]
        return [(key, at, self._listed(given)) for key, at, given in lists if given is not None]

    def _declared_roles(self) -> _Roles:
        lists = [self._unknowns, self._params]
        roles = [[self.name(name) for _, name in given or []] for given in lists]
        if all(name in self.names.symbols for role in roles for name in role):
            return roles
        return _native.Problem.system("", self._declarations(), False).names()

    def _with_symbols(self, roles: _Roles, side: int) -> _Roles:
        """Puts the symbols that have no role among the unknowns, on side 0, or the parameters."""
        is_closed = [self._unknowns, self._params][side] is not None
        roles = [list(role) for role in roles]
        for name in sorted(self.names.symbols.keys() - {*roles[0], *roles[1]}):
            symbol = self.names.symbols[name]
            if symbol not in self._survey.free:
                continue
            if symbol.is_NumberSymbol:
                roles[1].append(name)
            elif is_closed:
                cause = f"{shown(symbol)} is neither an unknown nor a parameter"
                raise fault(self._survey.symbols[symbol], cause, "add it to `params=`")
            else:
                roles[side] = sorted([*roles[side], name])
        return roles

    def _read(self, read: _Reader, fields: tuple[Field, Field], side: int) -> _native.Problem:
        """Symbols are always declared, so that the reader takes no `ab` for a product."""
        stated, self._remarks, self._dropped = self._stated(), [], []

        def with_roles(roles: _Roles) -> _native.Problem:
            unknowns, params = self._with_symbols(roles, side)
            declared = [("vars", "unknowns", ", ".join(unknowns))] if unknowns else []
            declared += [("params", "params", ", ".join(params))]
            return read(stated + self._honoured(unknowns, fields) + declared)

        if not self.names.symbols:
            return read(stated + self._declarations())
        if self._source is None and (self._unknowns or self.command != "equilibria"):
            try:
                return with_roles(self._declared_roles())
            except InputError:
                if not self._texts:
                    raise
        # The texts have names of their own.
        kept = ("imaginary", "formulas", "question", "flow", "programme")
        texts = [option for option in stated if option[2] in self._texts or option[0] in kept]
        alone = read(texts + self._declarations())
        own = [f"`{name}`" for name in self.names.symbols]
        self._remarks = [w for w in alone.warnings() if not any(name in w for name in own)]
        return with_roles(alone.names())

    def _honoured(self, unknowns: list[str], fields: tuple[Field, Field]) -> list[_Option]:
        options: list[_Option] = []
        self._dropped = []
        for symbol, origin in self._survey.symbols.items():
            name = self.names.of[symbol]
            if not symbol.is_Symbol:
                for inner in symbol.free_symbols - {symbol}:
                    if self.names.of.get(inner) in unknowns:
                        raise fault(origin, f"{shown(symbol)} depends on the unknown `{inner}`")
            key, field = ("equation", fields[0]) if name in unknowns else ("assume", fields[1])
            relations, left = _facts.honour(symbol, field, symbol in self._survey.angles, origin)
            # A quantifier states the signs of its own symbols.
            stated = relations if symbol in self._survey.free else []
            options += [(key, f"the symbol {name}", f"0 + {name} {sign} 0") for sign in stated]
            if left:
                used = "".join(f" (only that {name} {sign} 0)" for sign in relations)
                self._dropped += [f"{label(symbol)} is {' and '.join(left)}{used}"]
        return options

    def system(
        self,
        unknowns: Field = "complex",
        params: Field = "complex",
        at: str | None = None,
        takes: Literal["systems", "formulas", "question"] = "systems",
    ) -> _native.Problem:
        """Reads a system, or a formula if it `takes` one, whose names range over some fields."""
        if self._unknowns is None and self._source is None and takes != "question":
            raise fault("unknowns", "they are not given", "list them after the equations")
        self._is_principal = params != "complex"
        self._takes = [] if takes == "systems" else [(takes, "", "")]
        text = self._source or ""
        values = [] if at is None else [("slice" if takes == "question" else "at", "at", at)]
        return self._read(
            lambda options: _native.Problem.system(text, options + values, True),
            (unknowns, params),
            1,
        )

    def programme(self, sense: str | None, objective: Any, at: str | None) -> _native.Problem:
        """Reads constraints and an objective. If there is no `sense`, the text has both."""
        self._is_principal = True
        self._takes = [("programme" if sense is None else "question", "", "")]
        if sense is not None:
            is_text = isinstance(objective, str)
            stated = objective if is_text else self.writer("objective").expression(objective)
            self._takes.append((sense, "objective", stated))
        text, values = self._source or "", [] if at is None else [("slice", "at", at)]
        return self._read(
            lambda options: _native.Problem.system(text, options + values, True),
            ("real", "real"),
            1,
        )

    def flow(self, lines: list[tuple[str, str]], at: str | None) -> _native.Problem:
        """Reads differential equations and reactions, with some more lines and their origins."""
        self._is_principal = True
        self._takes = [("flow", "", ""), *(("equation", *line) for line in lines)]
        self._texts += [line for _, line in lines] if self._texts else []
        text, values = self._source or "", [] if at is None else [("slice", "at", at)]
        return self._read(
            lambda options: _native.Problem.system(text, options + values, True),
            ("real", "real"),
            1,
        )

    def ideal(self) -> _native.Problem:
        """Reads an ideal. Where no unknowns are given, every name but the parameters is one."""
        return self._read(
            lambda options: _native.Problem.system(self._source or "", options, False),
            ("none", "none"),
            int(self._unknowns is not None),
        )

    def matrix(self, rows: list[list[Item]]) -> _native.Problem:
        """Reads the matrix of the source, or that of some rows which were the other arguments."""

        def entry(origin: str, part: Any) -> str:
            return part if isinstance(part, str) else self.writer(origin).expression(part)

        lines = ",\n".join(f"[{', '.join(entry(*item) for item in row)}]" for row in rows)
        text = f"[{lines}]" if self._source is None else self._source

        def read(options: list[_Option]) -> _native.Problem:
            return _native.Problem.matrix(text, [own for own in options if own[0] != "vars"])

        return self._read(read, ("complex", "complex"), 1)

    def warn(self, problem: _native.Problem) -> None:
        """Tells where the problem differs from what its symbols and terms may have meant."""
        for remark in dict.fromkeys(self._remarks + problem.warnings()):
            warn(remark)
        if len(self._labels) < len(self.names.of):
            labels = [label(symbol) for symbol in self.names.of]
            twice = next(own for own in labels if labels.count(own) > 1)
            warn(f"two different symbols are called `{twice}`, and they are kept apart")
        for root in [] if self._is_principal else self._survey.roots:
            warn(f"every value of the root {shown(root)} counts, not only the principal one")
        if self._dropped:
            facts = ", or that ".join(self._dropped)
            warn(f"`{self.command}` does not use that {facts}", AssumptionWarning)
