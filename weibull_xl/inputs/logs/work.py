"""What a row of a log did."""

from enum import IntEnum


class Work(IntEnum):
    """At one reading, rows are taken to happen in this order."""

    INSTALLED = 0  # the first part of a position is fitted
    FAILURE = 1
    PLANNED = 2
    REPLACED = 3  # a part was used, but it is not known whether the old one had failed
    SUSPENDED = 4  # a planned replacement or the end of the record: its place in the log tells which
    END = 5
    SOLD = 6  # the end of the record of an asset that has left service
    NO_PART = 7
    NOT_DONE = 8
    OPEN = 9  # not finished yet: a failure counts, and planned work does not
    DONE = 10  # a status that changes nothing
    RETURNED = 11  # parts came back to the store unused


REPLACEMENTS = (Work.FAILURE, Work.PLANNED, Work.REPLACED)
ENDS = (Work.END, Work.SOLD)

# The words that a user picks a meaning by. Saved workbooks hold them, so they must not change.
LABELS = {
    Work.FAILURE: "failure",
    Work.PLANNED: "planned replacement",
    Work.REPLACED: "replaced, cause unknown",
    Work.NO_PART: "no new part",
    Work.RETURNED: "returned unused",
    Work.NOT_DONE: "not done",
    Work.OPEN: "still open",
    Work.DONE: "counts",
    Work.INSTALLED: "first installation",
    Work.SUSPENDED: "suspended",
    Work.END: "end of record",
    Work.SOLD: "left service",
}
