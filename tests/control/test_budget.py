import pytest

from metacat.control import budget


def test_a_budget_holds_only_inside_its_block():
    with budget.limited_to(-1), pytest.raises(budget.BudgetError):
        budget.check()
    budget.check()
