"""What to tell the user about a part's forecast beside its past use, and about the plan's earlier record."""

from collections.abc import Sequence

from .wording import counted, rough_percent

HOW_TESTED = (
    "Each earlier forecast is made from only what the log held at its cut-off, and is set beside what was then used."
)


def used_and_expected(used: float | None, expected: float | None, stock: int | None, past: str, span: str) -> str:
    """`past` is the time that `used` covers, and `span` the plan's length, such as "12 months"."""
    sentences = []
    if used is not None:
        sentences.append(f"Used in the {past}: {used:,.10g}.")
    if expected is not None:
        sentences.append(f"Expected in the next {span}: {expected:,.1f}.")
    if stock is not None:
        sentences.append(f"Stock to hold: {stock:,}.")
    return " ".join(sentences)


def record(shortfalls: Sequence[float], span: str) -> str:
    """`shortfalls` has, for each earlier forecast, the parts that were used beyond its stock."""
    if not shortfalls:
        return f"There is no earlier forecast to test: too little was logged before the last {span}."
    enough, total = sum(not short for short in shortfalls), len(shortfalls)
    share = f" ({rough_percent(enough / total)})" if 20 <= total != enough else ""
    return f"The stock would have been enough in {enough:,} of {counted(total, 'earlier forecast')}{share}."


def verdict(shortfall: float) -> str:
    return f"Short by {shortfall:,.10g}" if shortfall else "Enough"
