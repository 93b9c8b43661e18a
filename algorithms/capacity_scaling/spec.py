"""The description of capacity scaling."""

from algorithms.capacity_scaling.checks import CHECKS
from algorithms.capacity_scaling.display import ScalingDisplay
from algorithms.capacity_scaling.faults import FAULTS
from algorithms.capacity_scaling.observers import track_phases
from algorithms.capacity_scaling.pseudocode import CODE
from algorithms.capacity_scaling.quantities import paths_this_phase, phase_count
from algorithms.capacity_scaling.solver import CapacityScaling
from algorithms.capacity_scaling.terms import INTRODUCTION, TERMS
from algorithms.core.spec import Algorithm, Counter, Potential, counted

CAPACITY_SCALING = Algorithm(
    name="capacity-scaling",
    title="Capacity scaling",
    citation="Ahuja, Magnanti and Orlin, Network Flows, capacity scaling",
    introduction=INTRODUCTION,
    terms=TERMS,
    solve=CapacityScaling,
    code=CODE,
    checks=CHECKS,
    counters=(
        Counter("phases", counted("phase"), phase_count, "⌊log₂ U⌋ + 1"),
        Counter("augmentations", counted("augment")),
        Counter("paths, this phase", paths_this_phase, lambda state: 2 * len(state.network.arcs), "2m"),
    ),
    potentials=(Potential("value", lambda state: state.e(state.t), "the flow into the sink"),),
    faults=FAULTS,
    observers=(track_phases,),
    display=ScalingDisplay(),
)
