import doctest
import re

import pytest


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_examples_print_what_is_shown(page, samples, monkeypatch):
    monkeypatch.chdir(samples.parent)
    blocks = re.findall(r"^```pycon\n(.*?)^```", (samples.parent / page).read_text(encoding="utf-8"), re.M | re.S)
    failed, tried = doctest.DocTestRunner().run(
        doctest.DocTestParser().get_doctest("\n".join(blocks), {}, page, page, 0)
    )
    assert tried > 0 and failed == 0
