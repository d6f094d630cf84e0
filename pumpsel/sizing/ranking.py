"""The order of the candidates, and the labels on the best of them."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from pumpsel.sizing.result import FITS, Candidate, Rejection
from pumpsel.sizing.trial import NEAR

SHORTLIST = 12  # labels compare this many, so that they are the same on a page as in a full run
DIRECT, MATCHED, OVERSIZE = range(3)

# fit, dearer construction, how well drive and flow are matched, power, name
Rank = tuple[int, bool, int, float, str]


def match_of(drive: str, flow: float, required: float) -> int:
    return OVERSIZE if flow > NEAR * required else DIRECT if drive == "direct" else MATCHED


def rank(candidate: Candidate, required: float) -> Rank:
    match = match_of(candidate.drive, candidate.flow, required)
    # Rounded, so that the last digits of a search do not decide between equals.
    return FITS.index(candidate.fit), candidate.dearer, match, round(candidate.power, 2), candidate.pump.name


def best_of(outcomes: Iterable[Candidate | Rejection], required: float) -> Candidate | Rejection:
    """One pump's best way to do the job, or else what stopped the last way tried."""
    tried = []
    for outcome in outcomes:
        if isinstance(outcome, Candidate) and rank(outcome, required)[0:3:2] == (0, DIRECT):
            return outcome
        tried.append(outcome)
    working = [outcome for outcome in tried if isinstance(outcome, Candidate)]
    return min(working, key=lambda candidate: rank(candidate, required)) if working else tried[-1]


def labelled(candidates: Sequence[Candidate]) -> tuple[Candidate, ...]:
    rivals = [c for c in candidates[:SHORTLIST] if c.fit != "unconfirmed"]
    priced = [(c.price, c) for c in rivals if c.price]
    winners = {}
    if rivals:
        winners["lowest power"] = min(rivals, key=lambda c: round(c.power, 2))
        winners["longest life"] = min(rivals, key=lambda c: round(c.speed, 2))
    if len(priced) > 1 and len({currency for (_, currency), _ in priced}) == 1:
        winners["lowest price"] = min(priced, key=lambda pair: pair[0])[1]
    return tuple(
        replace(c, labels=labels)
        if (labels := tuple(label for label, winner in winners.items() if winner is c))
        else c
        for c in candidates
    )
