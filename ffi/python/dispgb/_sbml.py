"""Models in SBML, which libSBML reads."""

from __future__ import annotations

import contextlib
import importlib
import os
from collections.abc import Iterable, Iterator
from fractions import Fraction
from pathlib import Path
from typing import Any

from . import _native
from ._digits import numeral
from ._errors import fault
from ._mathml import Evaluator, Refusal, Term, Value, number, over, plus, refusal, text, times
from ._names import Names

_TOTAL = "_total"


def _law(rate: Value) -> str:
    """The reader would point out a name alone, which looks like a constant of mass action."""
    return f"1*{text(rate)}" if text(rate).isidentifier() else text(rate)


class _Model:
    """Writes a model as reactions and differential equations."""

    def __init__(self, libsbml: Any, model: Any, free: list[str], origin: str) -> None:
        self._model, self._origin = model, origin
        self._evaluator, self._names = Evaluator(libsbml, model), Names([])
        rules = list(model.getListOfRules())
        self._assigned = {own.getVariable(): own.getMath() for own in rules if own.isAssignment()}
        self._rates = {own.getVariable(): own.getMath() for own in rules if own.isRate()}
        reacting = {
            own.getSpecies()
            for reaction in model.getListOfReactions()
            for own in [*reaction.getListOfReactants(), *reaction.getListOfProducts()]
        }
        self._species = [
            own.getId()
            for own in model.getListOfSpecies()
            if own.getId() in reacting - self._assigned.keys() - self._rates.keys()
            and not (own.getConstant() or own.getBoundaryCondition())
        ]
        self._free = [self._resolve(name) for name in free]
        self._params: list[str] = []
        self._spellings: dict[str, str] = {}

    def _resolve(self, wanted: str) -> str:
        """The identifier that a free name stands for. A local one is `reaction.name`."""
        model = self._model
        lists = model.getListOfSpecies(), model.getListOfParameters(), model.getListOfCompartments()
        ruled = self._assigned.keys() | self._rates.keys()
        known = [own.getId() for part in lists for own in part if own.getId() not in ruled]
        local = [
            f"{reaction.getId()}.{name}"
            for reaction in model.getListOfReactions()
            for name in self._locals(reaction)
        ]
        for name in (wanted, wanted.removesuffix(_TOTAL)):
            if name in known + local:
                return name
        matches = [own for own in local if own.endswith(f".{wanted}")]
        if len(matches) == 1:
            return matches[0]
        cause = "is in several reactions" if matches else "is no constant or species of the model"
        raise fault(
            "free", f"`{wanted}` {cause}", f"choose among {', '.join(matches or known + local)}"
        )

    @staticmethod
    def _locals(reaction: Any) -> dict[str, Any]:
        law = reaction.getKineticLaw()
        count = 0 if law is None else law.getNumParameters()
        return {own.getId(): own for own in (law.getParameter(k) for k in range(count))}

    def _name(self, identifier: str) -> str:
        """A name that the reader takes, and that no other identifier has."""
        if identifier not in self._spellings:
            self._spellings[identifier] = self._names.fresh(identifier)
            self._names.symbols[self._spellings[identifier]] = identifier
        return self._spellings[identifier]

    def _parameter(self, identifier: str) -> Term:
        name = self._name(identifier)
        self._params += [] if name in self._params else [name]
        return Term(name)

    @contextlib.contextmanager
    def _within(self, part: str) -> Iterator[None]:
        try:
            yield
        except Refusal as cause:
            raise refusal(self._origin, f"{part} has {cause}") from None
        except RecursionError:
            raise refusal(self._origin, f"{part} has a definition by itself") from None

    def _size(self, species: Any) -> Value:
        """What an amount of a species is divided by, to give what its name stands for."""
        compartment = self._model.getCompartment(species.getCompartment())
        if compartment is None:
            raise Refusal(f"`{species.getId()}`, which is in no compartment")
        if species.getHasOnlySubstanceUnits() or compartment.getSpatialDimensionsAsDouble() == 0:
            return Fraction(1)
        if compartment.getId() in self._rates or compartment.getId() in self._assigned:
            raise Refusal(f"the compartment `{compartment.getId()}`, whose size has a rule")
        return self._value(compartment.getId())

    def _initial(self, identifier: str) -> Value:
        """The value at the start."""
        model = self._model
        if identifier in self._free and identifier not in self._species:
            return self._parameter(identifier)
        assignment = model.getInitialAssignment(identifier)
        if assignment is not None or identifier in self._assigned:
            formula = self._assigned.get(identifier) or assignment.getMath()
            return self._evaluator.value(formula, self._initial)
        if (species := model.getSpecies(identifier)) is not None:
            if species.isSetInitialAmount():
                return over(number(species.getInitialAmount()), self._size(species))
            if species.isSetInitialConcentration():
                is_amount = species.getHasOnlySubstanceUnits()
                size = self._initial(species.getCompartment()) if is_amount else Fraction(1)
                return times(number(species.getInitialConcentration()), size)
        elif (compartment := model.getCompartment(identifier)) is not None:
            return number(compartment.getSize()) if compartment.isSetSize() else Fraction(1)
        elif (parameter := model.getParameter(identifier)) is not None and parameter.isSetValue():
            return number(parameter.getValue())
        raise Refusal(f"`{identifier}`, which has no value")

    def _value(self, identifier: str) -> Value:
        """The value at any time."""
        if identifier in self._species or identifier in self._rates:
            return Term(self._name(identifier))
        if identifier in self._assigned:
            return self._evaluator.value(self._assigned[identifier], self._value)
        if (reaction := self._model.getReaction(identifier)) is not None:
            return self._rate(reaction)
        return self._initial(identifier)

    def _rate(self, reaction: Any) -> Value:
        if not reaction.isSetKineticLaw():
            raise Refusal("no rate law")
        local = self._locals(reaction)

        def lookup(name: str) -> Value:
            if f"{reaction.getId()}.{name}" in self._free:
                return self._parameter(f"{reaction.getId()}.{name}")
            return number(local[name].getValue()) if name in local else self._value(name)

        return self._evaluator.value(reaction.getKineticLaw().getMath(), lookup)

    def _count(self, reference: Any) -> Value:
        identifier = reference.getId()
        if reference.isSetStoichiometryMath():
            return self._evaluator.value(reference.getStoichiometryMath().getMath(), self._value)
        if identifier and (
            self._model.getRule(identifier) or self._model.getInitialAssignment(identifier)
        ):
            return self._value(identifier)
        return number(reference.getStoichiometry()) / int(reference.getDenominator())

    def _reaction(self, reaction: Any) -> Iterator[str]:
        """One line, and one more for each species whose coefficient is no number."""
        if reaction.isSetFast() and reaction.getFast():
            raise Refusal("the mark `fast`")
        rate, changes = self._rate(reaction), dict[str, Value]()
        sides = [(-1, reaction.getListOfReactants()), (1, reaction.getListOfProducts())]
        for sign, own in ((sign, own) for sign, side in sides for own in side):
            if (name := own.getSpecies()) in self._species:
                count = times(Fraction(sign), self._count(own))
                changes[name] = plus(changes.get(name, Fraction(0)), count)
        sizes = {name: self._size(self._model.getSpecies(name)) for name in changes}
        common = next(iter(sizes.values()), Fraction(1))
        terms: list[list[str]] = [[], []]
        for name, count in changes.items() if rate != 0 else ():
            count = count if sizes[name] == common else times(count, over(common, sizes[name]))
            if isinstance(count, Term):
                yield f"0 -> {self._name(name)}; {_law(times(count, over(rate, common)))}"
            elif count != 0:
                factor = "" if abs(count) == 1 else f"{numeral(abs(count))} "
                terms[count > 0].append(factor + self._name(name))
        if any(terms):
            arrow = " -> ".join(" + ".join(side) or "0" for side in terms)
            yield f"{arrow}; {_law(over(rate, common))}"

    def lines(self) -> list[str]:
        """The problem file."""
        states = [self._name(own) for own in [*self._species, *self._rates]]
        lines: list[str] = []
        for reaction in self._model.getListOfReactions():
            with self._within(f"the reaction `{reaction.getId()}`"):
                lines += self._reaction(reaction)
        named = {word for line in lines for word in line.partition(";")[0].split()}
        lines += [f"{own} -> {own}; 0" for own in states[: len(self._species)] if own not in named]
        for identifier, formula in self._rates.items():
            with self._within(f"the rule for `{identifier}`"):
                rate = self._evaluator.value(formula, self._value)
            lines.append(f"{self._name(identifier)}' = {text(rate)}")
            is_species = self._model.getSpecies(identifier) is not None
            lines += [f"{self._name(identifier)} >= 0"] if is_species else []
        for identifier in (own for own in self._species if own not in self._free):
            with self._within("the initial state"):
                lines.append(f"{self._name(identifier)}(0) = {text(self._initial(identifier))}")
        positive = [f"assume: {name} > 0" for name in self._params]
        return [
            f"vars: {', '.join(states)}",
            f"params: {', '.join(self._params)}",
            *positive,
            *lines,
        ]

    def check_free(self, params: list[str]) -> None:
        """Refuses a free name that has not become a parameter."""
        for identifier in self._free:
            name = self._name(identifier)
            if identifier in self._species and name + _TOTAL not in params:
                raise fault(
                    "free",
                    f"`{identifier}` changes with time, and has no conserved total of its own",
                )
            if identifier not in self._species and name not in params:
                raise fault("free", f"`{identifier}` has no bearing on the rates")


def _unsupported(document: Any, model: Any) -> Iterator[str]:
    plugins = (document.getPlugin(k).getPackageName() for k in range(document.getNumPlugins()))
    for package in plugins if document.getLevel() > 2 else ():
        if package != "l3v2extendedmath" and document.getPackageRequired(package):
            yield f"the package `{package}`"
    for event in model.getListOfEvents():
        yield f"the event `{event.getId()}`" if event.getId() else "an event"
    if any(rule.isAlgebraic() for rule in model.getListOfRules()):
        yield "an algebraic rule"
    if any(own.isSetConversionFactor() for own in [model, *model.getListOfSpecies()]):
        yield "a conversion factor"


def read_sbml(file: str | os.PathLike[str], free: Iterable[str] | str = ()) -> str:
    """A model in SBML as the text of a problem file, for `equilibria` or for the program.

    `free` names the constants that stay parameters, and the species whose conserved totals do. All
    else takes the model's values. A constant of one reaction may be named as in `reaction.k1`.
    Events, delays and rates that are no rational functions are refused.
    """
    try:
        libsbml = importlib.import_module("libsbml")
    except ImportError:
        raise ImportError("reading SBML needs libSBML: pip install python-libsbml") from None
    origin = os.fspath(file)
    try:
        content = Path(file).read_text(encoding="utf-8-sig", errors="replace")
    except OSError as error:
        raise fault(origin, f"it cannot be read: {error.strerror}") from None
    document = libsbml.readSBMLFromString(content)
    errors = (document.getError(k) for k in range(document.getNumErrors()))
    for own in (own for own in errors if own.isFatal() or (own.isXML() and own.isError())):
        raise fault(origin, f"this is not SBML: line {own.getLine()}: {own.getShortMessage()}")
    if (model := document.getModel()) is None:
        raise fault(origin, "this is not SBML with a model")
    for cause in _unsupported(document, model):
        raise refusal(origin, f"the model has {cause}")
    names = free.replace(",", " ").split() if isinstance(free, str) else [str(own) for own in free]
    writer = _Model(libsbml, model, names, origin)
    written = "\n".join(writer.lines()) + "\n"
    writer.check_free(_native.Problem.system(written, [("flow", "", "")], True).names()[1])
    return written
