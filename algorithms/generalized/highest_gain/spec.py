"""The description of Truemper's algorithm."""

from algorithms.core.spec import Algorithm, Counter, Potential, counted
from algorithms.generalized.highest_gain.checks import CHECKS
from algorithms.generalized.highest_gain.display import HighestGainDisplay, inflow
from algorithms.generalized.highest_gain.faults import FAULTS
from algorithms.generalized.highest_gain.problem import SOURCE_TO_SINK
from algorithms.generalized.highest_gain.pseudocode import HIGHEST_GAIN_CODE
from algorithms.generalized.highest_gain.quantities import best_gain
from algorithms.generalized.highest_gain.solver import highest_gain
from algorithms.generalized.highest_gain.terms import INTRODUCTION, TERMS
from algorithms.generalized.relabelled import observe
from algorithms.generalized.spec import SURVEY

HIGHEST_GAIN = Algorithm(
    name="highest-gain",
    title="Highest-gain paths",
    citation="Truemper, On Max Flows with Gains and Pure Min-Cost Flows (1977), "
    f"in the notation of {SURVEY}, §2",
    solve=highest_gain,
    code=HIGHEST_GAIN_CODE,
    checks=CHECKS,
    counters=(Counter("augmentations", counted("augment")), Counter("scalings", counted("mu_scale"))),
    potentials=(
        Potential("flow value", lambda state: inflow(state, state.t), "∇f_t"),
        Potential("highest gain", best_gain, "μ_t/μ_s"),
    ),
    faults=FAULTS,
    observers=(observe,),
    display=HighestGainDisplay(),
    problem=SOURCE_TO_SINK,
    introduction=INTRODUCTION,
    terms=TERMS,
)
