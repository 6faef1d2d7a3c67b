"""The statistical policy: priors, assumed shapes, significance levels, and the thresholds for a warning or a switch.

Each value has its source beside it: a reference, a benchmark that set it, or one of these two words.

- Convention: a customary level, which nothing here was tuned to.
- Judgement: chosen for the reason given. No benchmark tunes it.

"Measured by" names a script in benchmarks/ that shows how the rule performs as it stands. Run it after a change.
Numerical tolerances and block sizes stay beside their algorithms, and limits on the size of input are in `limits`.
"""

# ---- Significance levels
# The shortcuts of fitting/checks/fit_test.py were measured at these two levels, so a change must redo them.

# Convention. It is the level of each test whose outcome is shown.
SIGNIFICANCE = 0.05
# Convention. A warning leads a headline, so its test is stricter. Measured by fit_warnings.py and repair_trends.py.
WARNING_SIGNIFICANCE = 0.01
# The normal deviate of a two-sided test at `WARNING_SIGNIFICANCE`.
WARNING_DEVIATE = 2.576

# ---- Priors for one Weibull

# The power of the information ratio in the prior of the integrated bounds. Jeffreys's rule would give 1/2. These were
# set by auto_coverage.py, in which they balance the misses of the two bounds better.
PRIOR_POWER_WITH_ENTRY = 0.35
PRIOR_POWER_WITH_INTERVALS = 0.6
# Where late entry hides the young units, decisions give little weight to shapes below this. Judgement: at a shape near
# 0 a new part fails again and again, so a few such draws would set a stock of thousands.
LOWEST_USUAL_SHAPE = 0.3


def steepest_shape(failures: int) -> float:
    """The highest shape that a decision takes from so many failures: 5 for two, 10 for three, and soon no real limit.

    Judgement: two failures that chance puts close together would otherwise forecast that the whole fleet fails.
    few_failures.py measures what the limit costs in coverage where the shape really is steep.
    """
    return failures**2 + 1.0


# ---- Priors for composite lives

# The weakly informative priors of the posterior draws. ln shape is normal about the log of this median, or of the
# single Weibull's shape if that is higher. ln H at the oldest age is Cauchy about 0. Judgement: they should only keep
# the posterior proper where the likelihood is flat. Measured by composite_service.py.
COMPOSITE_PRIOR_SHAPE = 1.5
COMPOSITE_PRIOR_LOG_SHAPE_SD = 1.2
COMPOSITE_PRIOR_INTERCEPT_SCALE = 5.0
# The lognormal shrinkage prior on a shape that the data does not identify. Judgement: it is narrower than the prior
# above because it must fix an estimate. It holds the shape within a factor of 2.7 of its median 9 times in 10.
SHRINKAGE_SHAPE = 2.0
SHRINKAGE_LOG_SHAPE_SD = 0.6

# ---- Which maximum of a composite likelihood counts
# All are judgements, since the likelihood is unbounded and no maximum is the right one by definition.

# A shape is identified by failures at so many different ages: one more than a Weibull has parameters.
AGES_FOR_A_SHAPE = 3
# The different ages that two unnamed parts need, which have four or five parameters.
AGES_FOR_TWO_PARTS = 5
# A part whose shape is above both this and this multiple of the single Weibull's may be a chance cluster of failures.
# It counts only if it has failures at `AGES_FOR_A_STEEP_SHAPE` different ages.
STEEP_SHAPE = 20.0
STEEP_SHAPE_RATIO = 8
AGES_FOR_A_STEEP_SHAPE = 10
# A penalised fit is preferred only if its log-likelihood is so much above every sound maximum, and above one Weibull.
PENALISED_GAIN_OVER_SOUND = 2.0
PENALISED_GAIN_OVER_ONE = 5.0

# ---- The choice between one Weibull and a composite life
# These are judgements. composite_checks.py measures how often true Weibull data is pointed to another life, and how
# often the true composite life is said not to fit.

# Gains in log-likelihood after Akaike's penalty. The first is an evidence ratio of 20 to 1. With two more parameters,
# the second is nominally the likelihood ratio test at 5%.
CLEAR_AIC_GAIN = 3.0
SLIGHT_AIC_GAIN = 1.0
FAILURES_FOR_A_COMPOSITE = 10
# A life does not fit if, in some band of age, the failures differ from those expected by this share.
MATERIAL_BAND_MISFIT = 0.15

# ---- Warnings and notes on a fit

# Judgement. With fewer failures no estimate is called firm, since ln shape then has a standard error above about 0.25.
FEW_FAILURES = 10
# Judgement. An age over so many times the oldest in the data is called an extrapolation.
FAR_BEYOND = 2
# Below these numbers of failures, 90% bounds miss the aim of 88 to 92% in bounds_coverage.py.
FAILURES_FOR_BOUNDS = {"lr": 20, "fisher": 30}
# Judgement. Below this many failures, the verdict of the fit test says that the test has little power.
FAILURES_FOR_FIT_TEST_POWER = 20
# Judgement. A rank regression is ruled out if the data is so many times as likely under the maximum likelihood fit.
# The ratio is high because a user who asks for a regression should keep it unless it is plainly wrong.
REGRESSION_LIKELIHOOD_RATIO = 1000
# An assumed shape is ruled out if it loses so much log-likelihood. This is half of χ² with one degree of freedom at
# 0.001. Judgement: the nominal level is strict because the test runs liberal with few failures.
ASSUMED_SHAPE_LOGLIK_LOSS = 5.4
# The usual reading of a difference in AIC: up to 2 is no evidence, and over 10 is decisive. Convention.
AIC_NO_EVIDENCE = 2
AIC_DECISIVE = 10
# Judgement. With thousands of failures a trivial difference between groups is significant too, so their B10 lives must
# also differ by this ratio.
MATERIAL_GROUP_RATIO = 1.25

# ---- Stray rows (outliers)
# These are judgements. stray_rows.py measures how often a sound row is named, and how often a slipped digit is found.

# A stray age differs from the nearest other by at least this ratio.
STRAY_AGE_RATIO = 2.0
# Under the fit of the other rows, the chance of so extreme a unit among them all is below this.
STRAY_SIGNIFICANCE = 1e-4
# The failures that the other rows need for their own shape to be a fair judge.
FAILURES_FOR_STRAY_TEST = 5

# ---- Rounded and tied ages
# These are judgements of what would change a decision. fit_warnings.py measures the warnings that they raise.

# Ties are heavy if two failures picked at random share an age with this chance, and there are so many repeats.
HEAVY_TIE_CHANCE = 0.08
HEAVY_TIE_REPEATS = 3
# A common factor of the ages is taken as their step if the odds against it being chance are this high.
STEP_ODDS = 1000
# How far another way of rounding must move the fit, in standard errors, to be considered at all and to be material.
ROUNDING_NOTICEABLE_ERRORS = 0.1
ROUNDING_MATERIAL_ERRORS = 0.5
# To be material it must also change the shape or the B10 life by these shares.
ROUNDING_MATERIAL_SHAPE_CHANGE = 0.05
ROUNDING_MATERIAL_B10_CHANGE = 0.1

# ---- Replacement and stock

# Judgement. A planned replacement that saves a smaller share of the cost is not worth keeping to.
LEAST_SAVING = 0.01
# Judgement. Ages whose cost is within this share of the lowest are reported as about as good.
NEAR_BEST_COST = 0.05
# A posterior draw whose upper tail has a shape below this gets the least weight in the choice of a replacement age.
# Judgement: real parts seldom have such tails, which would forbid every plan. Measured by replacement_costs.py.
LEAST_TAIL_SHAPE = 0.6
# Judgements. A plan that is less likely to pay than the first is hedged. With no plan, a chance above the second that
# some age pays is called unsettled, since more failures could well turn it into a plan.
LIKELY_TO_PAY = 0.9
UNSETTLED_CHANCE = 0.2
# Judgement. A forecast far past the data draws a note only if over this share of parts outlive the oldest age in it.
SHARE_OUTLIVING_DATA = 0.2
# Convention. The chance that a period's demand lies in the range shown for it.
DEMAND_BAND = 0.9
# Judgement. Replacement parts that the data may lack draw a warning only if they would raise the stock by this ratio.
MATERIAL_STOCK_RATIO = 1.02

# ---- The parts plan

# A log that covers less than this share of the plan's span draws a warning. Judgement: about half a year of log is the
# least for a plan of a year.
SHORT_LOG_SHARE = 0.45
# The shape that is assumed for a part with one failure or none. Judgement: wear-out is the cautious case for a young
# fleet. Measured by plan_service.py.
CAUTIOUS_SHAPE = 2.5
# With a greater share of unknown ages, the stock does not rest on the fit, which then sees mainly the positions that
# fail often. Judgement, from real water mains on which such a fit forecast 30 times the use.
MOST_UNKNOWN_AGES = 0.25
# Judgement. With over this share of planned replacements in the log and no age given for them, the stock follows the
# rate of use, since the fitted life would leave them out.
MANY_PLANNED_SHARE = 0.1
# The prior of the dynamic rate of use: each value of a parameter, with its relative weight. `RatePrior` defines them.
# They were chosen on real histories by plan_priors.py, which leaves out each source in turn.
RATE_DRIFTS: dict[float, float] = {0: 1, 0.1: 1}
RATE_GROWTHS: dict[float, float] = {0: 3, 0.3: 1, 1: 1}
RATE_DISPERSIONS: dict[float, float] = {1: 1, 2: 1, 4: 1}
# The prior odds that a part's failures keep to its fitted life. They are set so that true Weibull
# fleets get under 1.15 times their need in plan_service.py.
STEADY_RATE_ODDS = 1.5
# Judgements. With fewer events the rate is taken as steady, since so few cannot show a change. Growth that was watched
# for fewer spans of the forecast is carried forward only in proportion.
EVENTS_FOR_CHANGING_RATE = 3
SPANS_FOR_TREND = 2
# Convention. Use is said to be rising if its posterior probability of growth is above this.
RISING_USE_CHANCE = 0.95
# Judgements. A note explains a forecast that differs from recent use by the first ratio, and by more than chance. It
# gives the assets' running time as the cause if that differs by the second.
NOTABLE_USE_RATIO = 1.5
NOTABLE_RUNNING_RATIO = 1.2
# Judgement. A usage or a replacement age that multiplies the use by this much may be a slip, and draws a warning.
DOUBTFUL_USE_RATIO = 5

# ---- Repairable systems
# These are judgements. repair_trends.py measures the verdicts, the bounds and the forecasts.

# The normal prior on ln shape in a forecast, about 0. It puts 95% of the shapes between 1/4 and 4.
REPAIR_PRIOR_LOG_SHAPE_SD = 0.7
# With fewer repairs, no estimate is called firm. It matches `FEW_FAILURES`.
FEW_REPAIRS = 10
# The power law is tested on this share of the expected repairs, at the oldest ages, since a forecast rests on those.
# The test needs so many repairs, and a misfit counts only above this share, since a large fleet shows trivial ones.
LATE_REPAIR_SHARE = 0.25
REPAIRS_FOR_LATE_TEST = 12
MATERIAL_LATE_MISFIT = 0.1
# Repairs come in bursts only if the squared coefficient of variation of their gaps is this much above 1.
MATERIAL_BURSTINESS = 0.3
# A shape above this is more often a wrong origin of age than a real machine.
STEEPEST_REPAIR_SHAPE = 5.0
# With fewer assets, the sandwich variance is too rough to be the only guide to overdispersion.
ASSETS_FOR_SANDWICH_VARIANCE = 8
# So few assets may agree by chance, so bounds on the mean cumulative function are then no narrower than Poisson ones.
ASSETS_FOR_ROBUST_BOUNDS = 10
# Records begin suspiciously late if the chance of no repair before the first one is below 1 in so many.
LATE_START_ODDS = 100
# The failures that Cox's score needs to be near normal, in the plan's test of whether later lives are shorter.
FAILURES_FOR_GENERATION_TEST = 8

# ---- The test lab

# The cautious bounds divide the likelihood by shape^(k + this), where k coefficients of ln scale are fitted. In normal
# regression, that power makes the likelihood ratio test very nearly Student's t test. Measured by design_comparison.py
# and stress_fit.py.
SMALL_SAMPLE_PENALTY = 0.5
# Below these numbers of failures plain bounds run narrow: in either design in design_comparison.py, and in the whole
# test in stress_fit.py.
FAILURES_FOR_DESIGN_BOUNDS = 20
FAILURES_FOR_STRESS_BOUNDS = 50
# Judgements on the test that two designs have one shape. Below the first p-value we say where their lines cross. Above
# the second we try one shape for both, which has more power.
CROSSING_SIGNIFICANCE = 0.1
ONE_SHAPE_P_VALUE = 0.2
# Judgement. A compared B-life over so many times a design's oldest age draws a warning.
DESIGN_FAR_BEYOND = 1.5
# Judgement. A demonstration test also reports what it shows if the assumed shape is wrong by this factor.
ASSUMED_SHAPE_ERROR = 1.5
# Judgement. A stress model faces several tests, so each is stricter than `SIGNIFICANCE`. stress_fit.py measures how
# often a sound model draws any warning.
STRESS_SIGNIFICANCE = 0.02
# Judgements. With thousands of failures those tests find trivial differences, so shapes or lives must differ by these
# ratios too.
MATERIAL_STRESS_SHAPE_RATIO = 1.25
MATERIAL_STRESS_LIFE_RATIO = 1.1
# Judgement. An extrapolation in stress is far if it changes life by an order of magnitude.
FAR_STRESS_FACTOR = 10

# ---- Reading a log
# These are judgements, made with the public logs in view. tests/logs/test_choices.py checks that a steady log seldom
# draws a guess.

# Rows that are set aside draw a warning from this share on. Fewer move a stock by less than its rounding.
MATERIAL_ROW_SHARE = 0.02
# From this share of the whole log on, the headline counts them too.
MANY_ROWS_LOST = 0.1
# Shares of a part's rows that repeat an asset and a day. Real logs have a few, nearly all of them different jobs.
REPEATS_FOR_A_WARNING = 0.05
REPEATS_FOR_NO_LIFE = 0.1
# Rows that name a part but no action, as a share of its replacements. A stock's usual margin would not cover more.
MANY_WITHOUT_ACTION = 0.5
# The dates at one end of a log are stray if their rate is below this share of the others', and a change of rate there
# gains so much log-likelihood. They may be at most these shares of the rows: records from an older system can be many,
# but slips in a year are few.
SPARSE_RATE_RATIO = 1 / 3
SPARSE_LOGLIK_GAIN = 6
MOST_EARLY_STRAYS = 0.25
MOST_LATE_STRAYS = 0.01
# An asset has joined late or left only if its silence is so many times the longest gap between its own rows.
LONG_SILENCE = 3
# A silence of the whole log draws a warning from this share of its length on: the rate of use is too low by as much.
MATERIAL_SILENCE = 0.15
# One day with this share of a log's replacements, or one row with this share of a part's use, sways the stock.
DOMINANT_SHARE = 0.2
# A quantity is doubted if it is so many times the next largest, among at least so many rows of its part.
OUTLYING_QUANTITY = 10
FEWEST_QUANTITIES = 4
# A column hardly names parts if this share of its rows have a name of their own.
SHARE_NAMED_ONCE = 0.9
# Fewer rows than this could share a day, or all name different parts, by chance.
FEWEST_FOR_A_PATTERN = 20
# A stated usage is doubted if the meter's rise between the log's dates is so many times as large, or as small.
USAGE_MISMATCH = 3
# A lead time of more periods than this, under a heading that names no unit, is likelier in days.
LONGEST_PLAIN_LEAD_TIME = 12
# A log is said to begin after its assets were new only if so long a wait for its first row has this chance. The level
# is strict because parts that wear out seldom fail early.
LATE_LOG_SIGNIFICANCE = 1e-4
