"""Builds a query's tree. whoosh's own grouping would forgive, and so hide, every mistake."""

from dataclasses import replace

from knowledge_sources.common.expert.tokens import Token, tokens_of
from knowledge_sources.common.expert.tree import (
    FIELDS,
    All,
    Atom,
    Either,
    MistakeError,
    Node,
    Without,
)

DEEPEST = 20
MOST_TERMS = 200

_NO_FIELD = Atom("", "", "", 0)


def parse(expression: str) -> Node:
    return _Parser(tokens_of(expression)).query()


class _Parser:
    """From the loosest binding to the tightest. `scope` carries the field in force."""

    def __init__(self, tokens: list[Token]) -> None:
        self._ahead = tokens[::-1]
        self._last = Token("", "", 0)
        self._terms = 0

    def query(self) -> Node:
        node = self._sequence(_NO_FIELD, 0)
        if self._take(")"):
            raise MistakeError(self._last.place, "this parenthesis closes nothing.")
        return node

    def _sequence(self, scope: Atom, depth: int) -> Node:
        """Clauses side by side. Once any is marked +, the unmarked ones are optional."""
        clauses: list[tuple[str, Node]] = []
        while not clauses or self._ahead[-1].kind not in (")", "end"):
            clauses.append((self._ahead[-1].kind, self._either(scope, depth)))
        if len(clauses) == 1:
            return clauses[0][1]
        if all(opening != "+" for opening, _ in clauses):
            return All(tuple(node for _, node in clauses))
        binding: list[Node] = []
        optional: list[Node] = []
        for opening, node in clauses:
            if opening in ("+", "-", "NOT"):
                binding.append(node)
                continue
            # In `+a b NOT c` the prohibition holds for the whole, not only beside b.
            for part in node.parts if isinstance(node, All) else [node]:
                (binding if isinstance(part, Without) else optional).append(part)
        return All(tuple(binding), tuple(optional))

    def _either(self, scope: Atom, depth: int) -> Node:
        parts = [self._all(scope, depth)]
        while self._take("OR"):
            parts.append(self._all(scope, depth))
        return Either(tuple(parts)) if len(parts) > 1 else parts[0]

    def _all(self, scope: Atom, depth: int) -> Node:
        parts = [self._unary(scope, depth)]
        while self._take("AND") or self._ahead[-1].kind == "NOT":
            parts.append(self._unary(scope, depth))
        return All(tuple(parts)) if len(parts) > 1 else parts[0]

    def _unary(self, scope: Atom, depth: int) -> Node:
        if depth > DEEPEST:
            raise MistakeError(self._last.place, f"a query may nest only {DEEPEST} levels deep.")
        if self._take("NOT"):
            return Without(self._unary(scope, depth + 1))
        if not self._take("+", "-"):
            return self._primary(scope, depth)
        sign = self._last
        if self._ahead[-1].place != sign.place + 1:
            cause = f"{sign.text} must touch its term. Put a subdivided heading in quotation marks."
            raise MistakeError(sign.place, cause)
        node = self._primary(scope, depth)
        return Without(node) if sign.kind == "-" else node

    def _primary(self, scope: Atom, depth: int) -> Node:
        if self._take("field"):
            scope = _scope_of(self._last)
        if self._take("("):
            opening = self._last
            node = self._sequence(scope, depth + 1)
            if not self._take(")"):
                raise MistakeError(opening.place, "this parenthesis is never closed.")
            # Wrapped, so that a prohibition inside the parentheses stays there.
            return Either((node,)) if isinstance(node, All) else node
        if self._take("word", "phrase", "range"):
            return self._atom(scope, self._last)
        found = self._ahead[-1]
        if found.kind != "end":
            raise MistakeError(found.place, f"expected a term here, not “{found.text}”.")
        after = self._last.text and f" after “{self._last.text}”"
        raise MistakeError(found.place, f"expected a term{after}.")

    def _atom(self, scope: Atom, token: Token) -> Atom:
        self._terms += 1
        if self._terms > MOST_TERMS:
            raise MistakeError(token.place, f"a query may have only {MOST_TERMS} terms.")
        if token.kind == "range" and scope.field != "year":
            raise MistakeError(token.place, "only year takes a range, as in year:[1990 TO 2000].")
        if token.kind == "word" and token.text.startswith("-") and scope.field != "year":
            raise MistakeError(token.place, "put a subdivided heading in quotation marks.")
        if (star := token.text.rstrip('*"').find("*")) >= 0 and token.kind != "range":
            raise MistakeError(token.place + star, "* can only stand at the end of a term.")
        return replace(scope, text=token.text.strip('"').strip(), place=token.place)

    def _take(self, *kinds: str) -> bool:
        if self._ahead[-1].kind not in kinds:
            return False
        self._last = self._ahead.pop()
        return True


def _scope_of(token: Token) -> Atom:
    field, _, scheme = token.text[:-1].lower().partition(".")
    if field not in FIELDS:
        known = f"Use one of {', '.join(FIELDS)}, or put the text in quotation marks."
        raise MistakeError(token.place, f"there is no field “{field}”. {known}")
    if scheme and field != "subject":
        raise MistakeError(token.place, "only subject takes a vocabulary, as in subject.mesh:Lung.")
    return Atom(field, scheme, "", token.place)
