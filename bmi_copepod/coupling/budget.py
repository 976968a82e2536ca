"""The budget of each conserved element, from the stocks and boundary fluxes that members report."""

import math
from collections.abc import Sequence

from bmi_copepod.core.contracts import STOCK
from bmi_copepod.core.layers import Array
from bmi_copepod.coupling.links import Link
from bmi_copepod.coupling.members import Member


class Budget:
    def __init__(self, element: str, members: Sequence[Member]) -> None:
        terms = [
            (variable.budget[1], member.pointer(variable.name))
            for member in members
            for variable in member.declarations
            if variable.budget and variable.budget[0] == element
        ]
        self._stocks = [values for term, values in terms if term == STOCK]
        self._fluxes = [values for term, values in terms if term != STOCK]
        self.opening = [_total(self._stocks), _total(self._fluxes)]
        """The stock and the fluxes so far, at the start."""

    def error(self) -> float:
        """The change of stock that no boundary flux explains, as a share of the stock: that at the
        start or the present one, whichever is larger."""
        stock, (initial, earlier_fluxes) = _total(self._stocks), self.opening
        unexplained = stock - initial - (_total(self._fluxes) - earlier_fluxes)
        return unexplained / (max(stock, initial) or 1.0)


def _total(terms: list[Array]) -> float:
    """The same to the bit in any order of the components."""
    return math.fsum([values.item() for values in terms])


def open_budgets(members: Sequence[Member]) -> dict[str, Budget]:
    elements = [v.budget[0] for member in members for v in member.declarations if v.budget]
    return {element: Budget(element, members) for element in dict.fromkeys(elements)}


def transfers_are_accounted(members: Sequence[Member], links: Sequence[Link]) -> bool:
    """Whether every transfer passes between members that report their stocks."""
    transfers = [link for link in links if link.is_transfer]
    sent = {(m.name, v.name) for m in members for v in m.declarations if v.transfer and v.is_output}
    received = {(port.member.name, port.name) for link in transfers for port in link.sources}
    return sent == received and all(link.target.declared for link in transfers)
