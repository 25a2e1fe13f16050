"""The manual's list of caution codes, read from where the source gives them."""

import ast
from collections import defaultdict

from translation import catalogues

from popsys_tui.messages import Flag, Rank
from popsys_tui.messages.message import pieces_of

RANKS = {f"as_{rank}": rank for rank in Rank}
PASSED_ON = "*What was found, in the words of the check that found it.*"
INTRODUCTION = """\
# Caution codes

`python tasks.py docs` writes this page from the source. In JSON each caution has a `code`, a `rank`
and its `text`. A program may depend on the code; the wording may change, and on the screen it
follows the language.

| Rank | Meaning |
|---|---|
| `stop` | Do not use the figure. A refusal that has a code is listed with this rank too |
| `caution` | It could change the decision |
| `note` | Worth knowing; it is no warning |

Where a code has several sentences, the case decides which are shown. Words in *italics* are filled
in from the data.
"""


def _meant_by(node, scopes, depth=3):
    """The nodes of an expression and of what its names stand for, but not a message's facts."""
    yield node
    if isinstance(node, ast.Name) and depth:
        for value in next(filter(None, (_definitions(node, scope) for scope in scopes)), ()):
            yield from _meant_by(value, scopes, depth - 1)
    elif isinstance(node, ast.Attribute) and getattr(node.value, "id", "") == "self" and depth:
        for method in ast.walk(scopes[-1]):
            if isinstance(method, ast.FunctionDef) and method.name == node.attr:
                yield from _meant_by(method, (method, *scopes), depth - 1)
    elif catalogues.called(node) != "say":
        for field, value in ast.iter_fields(node):
            for child in value if isinstance(value, list) else [value]:
                if isinstance(child, ast.AST) and field != "test":
                    yield from _meant_by(child, scopes, depth)


def _definitions(name, scope):
    """In a function, the values given to a name since it was last used."""
    nodes = scope.body if isinstance(scope, ast.Module) else list(ast.walk(scope))
    given = [
        node
        for node in nodes
        if isinstance(node, ast.Assign | ast.AnnAssign | ast.NamedExpr) and node.value
        for target in getattr(node, "targets", None) or [node.target]
        if any(getattr(inner, "id", None) == name.id for inner in ast.walk(target))
        if isinstance(scope, ast.Module) or node.end_lineno < name.lineno
    ]
    last = max((node.lineno for node in given), default=0)
    uses = (n for n in nodes if getattr(n, "id", None) == name.id and isinstance(n.ctx, ast.Load))
    since = max((use.lineno for use in uses if use.lineno < last), default=0)
    functions = [n for n in nodes if isinstance(n, ast.FunctionDef) and n.name == name.id]
    return functions + [node.value for node in given if node.lineno > since]


def _sentences(nodes):
    return [_shown(node.args[-1].value) for node in nodes if catalogues.called(node) == "say"]


def _shown(pattern):
    def gap(name):
        if name is None:
            return ""
        if isinstance(name, str):
            return f"*{name.replace('_', ' ')}*"
        return f"`{name}`" if isinstance(name, Flag) else str(name)

    text = "".join(words + gap(name) for words, name, _ in pieces_of(pattern))
    return text.replace("|", r"\|").replace("\n", " ").replace("**", "* *")


def codes_in(node, scopes=()):
    """Each literal code under a node of the syntax tree, with its ranks and its sentences."""
    if isinstance(node, ast.Module | ast.FunctionDef):
        scopes = (node, *scopes)
    method = catalogues.called(node)
    if method in (*RANKS, "coded") and isinstance(node.func, ast.Attribute):
        ranks = [RANKS[method]] if method in RANKS else _ranks(node.args[1], scopes)
        for code in ast.walk(node.args[0]):
            if isinstance(code, ast.Constant) and isinstance(code.value, str):
                yield code.value, ranks, _sentences(_meant_by(node.func.value, scopes))
    for child in ast.iter_child_nodes(node):
        yield from codes_in(child, scopes)


def _ranks(node, scopes):
    named = {getattr(inner, "attr", None) for inner in _meant_by(node, scopes)}
    return [rank for rank in Rank if rank.name in named] or list(Rank)


def caution_codes():
    parts = defaultdict(lambda: defaultdict(lambda: (set(), {})))
    for path, (_, tree) in catalogues.sources().items():
        for code, ranks, sentences in codes_in(tree):
            all_ranks, wordings = parts[catalogues.part_of(path)][code]
            all_ranks.update(ranks)
            wordings.update(dict.fromkeys(sentences))
    parts.pop("tui", None)  # the app's own never reach a result
    lines = [INTRODUCTION.rstrip()]
    for part, codes in sorted(parts.items()):
        lines += ["", f"## {part}", "", "| Code | Rank | Wording |", "|---|---|---|"]
        for code, (ranks, wordings) in sorted(codes.items()):
            wording = "<br>".join(wordings) or PASSED_ON
            lines.append(f"| `{code}` | {', '.join(r for r in Rank if r in ranks)} | {wording} |")
    return "\n".join(lines) + "\n"
