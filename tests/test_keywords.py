"""The shared keywords are stated once, yet each function acts as if it spelt them out."""

import inspect
import pickle
import pydoc
import re
import sys

import networkx as nx
import pytest

import resdom

FUNCTIONS = [getattr(resdom, name) for name in resdom.__all__]
FUNCTIONS = [item for item in FUNCTIONS if hasattr(item, "__wrapped__")]
each_function = pytest.mark.parametrize("function", FUNCTIONS, ids=lambda item: item.__name__)


@each_function
def test_type_checkers_and_signatures_agree(function):
    group = re.match(r"Unpack\[(\w+)", function.__wrapped__.__annotations__["keywords"])[1]
    declared = vars(sys.modules[function.__module__])[group].__annotations__
    *own, _ = inspect.signature(function.__wrapped__).parameters
    assert list(inspect.signature(function).parameters) == [*own, *declared]


@each_function
def test_an_unknown_keyword_is_refused_before_any_work(function):
    expected = rf"^{function.__name__}\(\) got an unexpected keyword argument 'hyperedges'$"
    with pytest.raises(TypeError, match=expected):
        function(None, hyperedges=[])


@each_function
def test_a_function_can_be_sent_to_a_worker(function):
    assert pickle.loads(pickle.dumps(function)) is function


def test_a_misspelt_keyword_gets_a_suggestion():
    with pytest.raises(TypeError, match=r"'timelimit'\. Did you mean 'time_limit'\?"):
        resdom.solve(nx.path_graph(2), "clique", timelimit=1)


def test_another_function_s_keyword_is_refused():
    with pytest.raises(TypeError, match="'objective'"):
        resdom.sizes(nx.path_graph(2), "clique", objective="max")


def test_help_lists_the_keywords():
    shown = pydoc.render_doc(resdom.count, renderer=pydoc.plaintext)
    assert "time_limit: 'float | None' = None" in shown
    assert "method: 'str' = 'auto'" in shown
    assert "**" not in shown
