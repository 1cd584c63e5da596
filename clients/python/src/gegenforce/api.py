"""The requests, answers and computations of the service.

Written by generate.py from openapi/openapi.json. Do not edit.
"""

# mypy: disable-error-code="empty-body"

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal, TypedDict

from numpy.typing import ArrayLike

from .codec import BoolArray, ComplexArray, FloatArray, IntArray
from .record import Record
from .result import Result
from .routes import Route, route


PYTHON_WORDS = {
    "angularMomentum": "angular_momentum",
    "angularMomentumFlux": "angular_momentum_flux",
    "bestCase": "best_case",
    "conditionNumber": "condition_number",
    "conservativeAtFixedJ": "conservative_at_fixed_j",
    "createdAt": "created_at",
    "criticalAngularMomentum": "critical_angular_momentum",
    "derivativeErrorEstimate": "derivative_error_estimate",
    "dpsiDrStar": "dpsi_dr_star",
    "drStar": "dr_star",
    "energyFlux": "energy_flux",
    "errorEstimate": "error_estimate",
    "fifthPercentile": "fifth_percentile",
    "finishedAt": "finished_at",
    "firstDataLine": "first_data_line",
    "fitFrom": "fit_from",
    "headerLine": "header_line",
    "impactParameter": "impact_parameter",
    "jumpOrders": "jump_orders",
    "lMax": "l_max",
    "lambda": "lambda_",
    "log10Scale": "log10_scale",
    "maxBytes": "max_bytes",
    "maxError": "max_error",
    "numericsVersion": "numerics_version",
    "omegaMax": "omega_max",
    "omegaMin": "omega_min",
    "omegaPhi": "omega_phi",
    "omegaR": "omega_r",
    "particleError": "particle_error",
    "perL": "per_l",
    "rMax": "r_max",
    "rMin": "r_min",
    "rStar": "r_star",
    "readAs": "read_as",
    "referenceError": "reference_error",
    "referenceValues": "reference_values",
    "regularField": "regular_field",
    "repeatedRows": "repeated_rows",
    "scatteringAngle": "scattering_angle",
    "skipLines": "skip_lines",
    "splineDegree": "spline_degree",
    "startTime": "start_time",
    "uploadedAt": "uploaded_at",
    "zeroFrequency": "zero_frequency",
    "/geodesic": "geodesic",
    "/modes": "modes",
    "/modes/at-particle": "modes_at_particle",
    "/modes/homogeneous": "modes_homogeneous",
    "/optimize": "optimize",
    "/optimize/convergence": "optimize_convergence",
    "/radiation": "radiation",
    "/reconstruct/auto": "reconstruct_auto",
    "/reconstruct/direct": "reconstruct_direct",
    "/reconstruct/ehs": "reconstruct_ehs",
    "/reconstruct/freud": "reconstruct_freud",
    "/reconstruct/gegenbauer": "reconstruct_gegenbauer",
    "/reconstruct/iprm": "reconstruct_iprm",
    "/reconstruct/time-domain": "reconstruct_time_domain",
    "/redshift": "redshift",
    "/scattering-angle": "scattering_angle",
    "/self-force": "self_force",
    "/singular-field": "singular_field",
    "/waveform": "waveform"
}


class OrbitInput(TypedDict, total=False):
    """A geodesic, given by exactly one pair: energy + r_min, energy + angular_momentum, velocity +
    impact_parameter, or p + e.

    Attributes:
        energy: Energy per unit rest mass (dimensionless): above 1 for scattering, below 1 for a bound
            orbit.
        r_min: Periapsis radius, in M.
        angular_momentum: Angular momentum per unit rest mass, in M.
        velocity: Speed at infinity, in c.
        impact_parameter: Impact parameter, in M.
        p: Semi-latus rectum, in M.
        e: Eccentricity (dimensionless): below 1 for a bound orbit, above 1 for scattering.
    """

    energy: float
    r_min: float
    angular_momentum: float
    velocity: float
    impact_parameter: float
    p: float
    e: float


class RangeInput(TypedDict, total=False):
    """Equally spaced values, ends included.

    Attributes:
        from_: First value, in the unit of the quantity.
        to: Last value, in the unit of the quantity. It is included when a whole number of steps reaches
            it.
        step: Positive spacing, in the unit of the quantity.
    """

    from_: float
    to: float
    step: float


@dataclass(eq=False, repr=False)
class OrbitAnswer(Record):
    """The constants of a geodesic.

    Attributes:
        kind: Whether the particle returns to infinity or stays bound.
        energy: Energy per unit rest mass (dimensionless).
        angular_momentum: Angular momentum per unit rest mass, in M.
        r_min: Periapsis radius, in M.
        p: Semi-latus rectum, in M.
        e: Eccentricity (dimensionless).
        velocity: Scattering: the speed at infinity, in c.
        impact_parameter: Scattering: the impact parameter, in M.
        critical_angular_momentum: Scattering: the angular momentum at which this energy is captured, in
            M.
        roots: Scattering: the three roots r₁ < 0 < r₂ < r_min of the radial equation, in M.
        scattering_angle: Scattering: the total change of φ less π, in radians.
        r_max: Bound: the apoapsis radius, in M.
        omega_r: Bound: the radial frequency per unit t, in 1/M.
        omega_phi: Bound: the mean of dφ/dt, in 1/M.
    """

    kind: Literal["scattering", "bound"]
    energy: float
    angular_momentum: float
    r_min: float
    p: float
    e: float
    velocity: float | None
    impact_parameter: float | None
    critical_angular_momentum: float | None
    roots: FloatArray | None
    scattering_angle: float | None
    r_max: float | None
    omega_r: float | None
    omega_phi: float | None


@dataclass(eq=False, repr=False)
class Trajectory(Record):
    """Points of a geodesic. Periapsis is at t = τ = φ = 0.

    Attributes:
        t: Schwarzschild time, in M.
        tau: Proper time, in M.
        r: Schwarzschild radius, in M.
        r_star: Tortoise radius, in M.
        phi: Azimuth, in radians, not reduced modulo 2π.
        ur: dr/dτ, in c.
    """

    t: FloatArray
    tau: FloatArray
    r: FloatArray
    r_star: FloatArray
    phi: FloatArray
    ur: FloatArray


@dataclass(eq=False, repr=False)
class Caveat(Record):
    """Something that the user should know before trusting an answer.

    Attributes:
        code: Stable identifier in kebab case, such as `tolerance-not-met`.
        message: What happened, why, and what to do about it.
    """

    code: str
    message: str


@dataclass(eq=False, repr=False)
class GeodesicAnswer(Result):
    """GeodesicAnswer.

    Attributes:
        orbit: The constants of the orbit.
        trajectory: The points that were asked for.
        warnings: What to know before trusting the answer.
    """

    orbit: OrbitAnswer
    trajectory: Trajectory | None
    warnings: list[Caveat]


@dataclass(eq=False, repr=False)
class ExtendedModes(Record):
    """The solution of the vacuum on one side of the orbit, continued to the sphere.

    Attributes:
        psi: ψ_lmω, in qM.
        dpsi_dr_star: dψ_lmω/dr*, in q.
        error_estimate: The absolute error that each ψ_lmω may have, in qM.
        coefficient: Its factor C⁻ of ψ⁻ (inner) or C⁺ of ψ⁺ (outer), in qM.
    """

    psi: ComplexArray
    dpsi_dr_star: ComplexArray
    error_estimate: FloatArray
    coefficient: ComplexArray


@dataclass(eq=False, repr=False)
class Amplitudes(Record):
    """The factors of the homogeneous solutions that the charge radiates.

    Attributes:
        infinity: C⁺, the amplitude of e^(iωr*) at infinity, in qM (in q on a bound orbit).
        horizon: C⁻, the amplitude of e^(−iωr*) at the horizon, in qM (in q on a bound orbit).
    """

    infinity: ComplexArray
    horizon: ComplexArray


@dataclass(eq=False, repr=False)
class ModesAnswer(Result):
    """ModesAnswer.

    Attributes:
        psi: ψ_lmω, in qM.
        dpsi_dr_star: dψ_lmω/dr*, in q.
        error_estimate: The absolute error that each ψ_lmω may have, in qM.
        omega: The frequencies, in 1/M.
        n: Bound: the number of each harmonic (dimensionless).
        ehs: With include: ['ehs'].
        amplitudes: With include: ['amplitudes'].
        warnings: What to know before trusting the answer.
    """

    psi: ComplexArray
    dpsi_dr_star: ComplexArray
    error_estimate: FloatArray
    omega: FloatArray
    n: IntArray | None
    ehs: ExtendedModes | None
    amplitudes: Amplitudes | None
    warnings: list[Caveat]


@dataclass(eq=False, repr=False)
class OneSidedModes(Record):
    """The limits from one side of the particle, with one entry for each mode.

    Attributes:
        psi: ψ_lm, in q (for gravity, μ).
        dt: ∂ψ_lm/∂t, in q/M (for gravity, μ/M).
        dr_star: ∂ψ_lm/∂r*, in q/M (for gravity, μ/M).
    """

    psi: ComplexArray
    dt: ComplexArray
    dr_star: ComplexArray


@dataclass(eq=False, repr=False)
class PointModes(Record):
    """Every mode at one point.

    Attributes:
        inner: From r below the particle's radius.
        outer: From r above it.
        error_estimate: For each mode, the absolute error that ψ and M times its derivatives may have on
            either side, in the unit of ψ.
        derivative_error_estimate: The same for the derivatives alone, which are far smaller at large r,
            in their unit.
    """

    inner: OneSidedModes
    outer: OneSidedModes
    error_estimate: FloatArray
    derivative_error_estimate: FloatArray


@dataclass(eq=False, repr=False)
class AtParticleAnswer(Result):
    """AtParticleAnswer.

    Attributes:
        t: The time of each point, in M.
        r: The radius of each point, in M.
        phi: The azimuth of each point, in radians.
        l: The multipole number of each mode with m ≥ 0 that does not vanish, ordered by l and then m
            (dimensionless).
        m: Its azimuthal number (dimensionless). The mode (l, −m) is (−1)^m times the conjugate.
        points: The modes at each point.
        warnings: What to know before trusting the answer.
    """

    t: FloatArray
    r: FloatArray
    phi: FloatArray
    l: IntArray
    m: IntArray
    points: list[PointModes]
    warnings: list[Caveat]


@dataclass(eq=False, repr=False)
class HomogeneousSolution(Record):
    """One homogeneous solution at each radius. The true values are these times 10^log10_scale.

    Attributes:
        psi: ψ (dimensionless; in M at ω = 0).
        dpsi_dr_star: dψ/dr*, in 1/M (dimensionless at ω = 0).
        log10_scale: The power of ten taken out at each radius: 0 unless the value is near or past a
            double's range (dimensionless).
    """

    psi: ComplexArray
    dpsi_dr_star: ComplexArray
    log10_scale: FloatArray


@dataclass(eq=False, repr=False)
class ScaledNumber(Record):
    """A complex number whose true value is this times 10^log10_scale.

    Attributes:
        re: Real part, in the unit of the quantity.
        im: Imaginary part, in the unit of the quantity.
        log10_scale: The power of ten taken out: 0 unless the value is near or past a double's range
            (dimensionless).
    """

    re: float
    im: float
    log10_scale: float


@dataclass(eq=False, repr=False)
class HomogeneousAnswer(Result):
    """HomogeneousAnswer.

    Attributes:
        r: Schwarzschild radii, in M.
        r_star: Tortoise radii, in M.
        in_: ψ⁻, which tends to e^(−iωr*) at the horizon. At ω = 0 it is 2 there, which for the scalar
            makes it r P_l(r − 1).
        up: ψ⁺, which tends to e^(iωr*) at infinity. At ω = 0 it is the scalar's r Q_l(r − 1), or for
            gravity tends to that.
        wronskian: ψ⁻ dψ⁺/dr* − ψ⁺ dψ⁻/dr*, in 1/M (in M at ω = 0).
        warnings: What to know before trusting the answer.
    """

    r: FloatArray
    r_star: FloatArray
    in_: HomogeneousSolution
    up: HomogeneousSolution
    wronskian: ScaledNumber
    warnings: list[Caveat]


class ModeInput(TypedDict, total=False):
    """One spherical-harmonic mode of the field on one sphere, as a function of time.

    Attributes:
        orbit: The geodesic of the particle.
        field: The field. The default is scalar. For gravity ψ is the Zerilli–Moncrief function if l + m
            is even and the Cunningham–Price–Moncrief function if it is odd, with μ in place of q.
        l: Multipole number (dimensionless).
        m: Azimuthal number, from −l to l (dimensionless).
        r: Schwarzschild radius of the sphere, in M. Give this or r_star.
        r_star: Tortoise radius of the sphere, in M. Give this or r.
        quantity: ψ in q, or its derivative by t or by r*, in q/M. The default is psi. A derivative
            leaves out the delta function at the particle.
    """

    orbit: OrbitInput | Mapping[str, Any] | OrbitAnswer | GeodesicAnswer
    field: Literal["scalar", "gravity"]
    l: int
    m: int
    r: float
    r_star: float
    quantity: Literal["psi", "dt", "drStar"]


class SpectrumInput(TypedDict, total=False):
    """Samples of your own f̂(ω), where f(t) = ∫ f̂(ω) e^(−iωt) dω. Give omega, re and im, or an id.

    Attributes:
        omega: Frequencies, in 1/M, in any order and at any steps.
        re: Real parts of f̂, in the signal's unit times M.
        im: Imaginary parts of f̂, in the signal's unit times M.
        id: The id that POST /spectra gave to an uploaded table.
        real: True if f(t) is real and only ω ≥ 0 is given: the rest is then its conjugate.
        jumps: Times of the discontinuities, in M, with all their digits. They are found from the data
            if left out. An empty list says that there are none.
        derivative: Count of time derivatives to take (dimensionless). Delta functions at the jumps are
            left out.
        spline_degree: Degree of the spline through the samples (dimensionless).
    """

    omega: ArrayLike | RangeInput | Mapping[str, Any]
    re: ArrayLike
    im: ArrayLike
    id: str
    real: bool
    jumps: ArrayLike
    derivative: int
    spline_degree: int
    value: ArrayLike  # complex, in place of re and im


class ReferenceValuesInput(TypedDict, total=False):
    """Your own true values. Errors are measured at these times, with no interpolation.

    Attributes:
        t: Times that span each interval, in M. At a jump, give the limit from inside the interval.
        re: Real parts, in the unit of the signal.
        im: Imaginary parts, in the unit of the signal; zero if left out.
    """

    t: ArrayLike | RangeInput | Mapping[str, Any]
    re: ArrayLike
    im: ArrayLike
    value: ArrayLike  # complex, in place of re and im


@dataclass(eq=False, repr=False)
class ReconstructionParameters(Record):
    """The parameters that were used, chosen ones included. Only those of the method and signal appear.

    Attributes:
        omega_max: Largest |ω| used, in 1/M.
        side: The limit taken at a jump.
        leg: The crossing of interest.
        tolerance: Error aimed for, relative to the size of the signal (dimensionless).
        width: Length of the interval, in M.
        degree: Degree of the polynomial, or of those in each element of an evolution (dimensionless).
        lambda_: λ of the Gegenbauer or Freud weight (dimensionless).
        alpha: As given, or (degree + ½)/omegaMax; in M.
        beta: lambda_/omega_max, in M.
        c: c of the Freud weight (dimensionless).
        harmonics: Largest |m| of IPRM's Fourier series (dimensionless). Absent if a bound orbit's
            harmonics were used.
        spline_degree: Degree of the spline through a spectrum (dimensionless).
        jump_orders: Count of derivatives whose jumps were fitted to a spectrum, at each jump.
        fit_from: Lowest |ω| of the rows that those jumps were fitted to, in 1/M.
        stages: Count of stages in each Radau step of an evolution.
        steps: Count of steps that an evolution solved.
        elements: Largest count of elements in any of those steps.
        start_time: Time at which an evolution began to switch on its source, in M.
    """

    omega_max: float | None
    side: Literal["inner", "outer", "after", "before"] | None
    leg: Literal["outbound", "inbound"] | None
    tolerance: float | None
    width: float | None
    degree: float | None
    lambda_: float | None
    alpha: float | None
    beta: float | None
    c: float | None
    harmonics: float | None
    spline_degree: float | None
    jump_orders: float | None
    fit_from: float | None
    stages: float | None
    steps: float | None
    elements: float | None
    start_time: float | None


@dataclass(eq=False, repr=False)
class BestParameters(Record):
    """The grid point with the least 1-2-1 average of the error over neighbouring λ.

    Attributes:
        width: Length of the interval, in M.
        degree: Degree N (dimensionless).
        lambda_: λ (dimensionless).
        alpha: (degree + ½)/omegaMax, in M.
        beta: lambda_/omega_max, in M.
        error: Absolute error at this point, not averaged, in the unit of the signal.
    """

    width: float
    degree: float
    lambda_: float
    alpha: float
    beta: float
    error: float


@dataclass(eq=False, repr=False)
class Sensitivity(Record):
    """How the error depends on the width.

    Attributes:
        width: Lengths of the intervals, ascending, in M.
        best_case: Error at each width's best degree and λ, in the unit of the signal.
        fifth_percentile: Least error above the smallest 5% at each width, in the unit of the signal.
    """

    width: FloatArray
    best_case: FloatArray
    fifth_percentile: FloatArray


@dataclass(eq=False, repr=False)
class Surface(Record):
    """The error at every point of the grid, one entry each. All three axes ascend; λ varies fastest, then
    the degree.

    Attributes:
        width: Length of the interval, in M.
        degree: Degree N (dimensionless).
        lambda_: λ (dimensionless).
        error: Absolute error, in the unit of the signal.
    """

    width: FloatArray
    degree: FloatArray
    lambda_: FloatArray
    error: FloatArray


@dataclass(eq=False, repr=False)
class OptimizeAnswer(Result):
    """The result of a grid search.

    Attributes:
        reference: The reference, or `values` for your own.
        reference_error: Largest error estimate of the reference on `interval`, in the unit of the
            signal; 0 for your own.
        interval: Start and end of the interval, in M; for a search, the best one.
        parameters: The parameters that were used.
        warnings: What to know before trusting the answer.
        best: The best grid point.
        sensitivity: How the error depends on the width.
        surface: The error at every grid point, if `include` asks for it.
    """

    reference: Literal["auto", "ehs", "time-domain", "exact"] | Literal["values"]
    reference_error: float
    interval: FloatArray
    parameters: ReconstructionParameters
    warnings: list[Caveat]
    best: BestParameters
    sensitivity: Sensitivity
    surface: Surface | None


@dataclass(eq=False, repr=False)
class DecayRates(Record):
    """Rates q of a least-squares fit of the errors to e^(−q omega_max). A positive rate is convergence.

    Attributes:
        max: Rate of the largest error, in M.
        particle: Rate of the error at the particle, in M.
    """

    max: float
    particle: float


@dataclass(eq=False, repr=False)
class ConvergenceAnswer(Result):
    """Errors against the cut-off.

    Attributes:
        reference: The reference, or `values` for your own.
        reference_error: Largest error estimate of the reference on `interval`, in the unit of the
            signal; 0 for your own.
        interval: Start and end of the interval, in M; for a search, the best one.
        parameters: The parameters that were used.
        warnings: What to know before trusting the answer.
        omega_max: Cut-offs, in 1/M.
        degree: Degree at each cut-off (dimensionless).
        lambda_: λ at each cut-off (dimensionless).
        max_error: Largest absolute error over 201 equally spaced times, in the unit of the signal.
        particle_error: Absolute error at the interval's end at the jump (its start, if it has none), in
            the unit of the signal.
        rate: Fitted rates of decay. Absent unless two cut-offs have errors above that of the reference.
    """

    reference: Literal["auto", "ehs", "time-domain", "exact"] | Literal["values"]
    reference_error: float
    interval: FloatArray
    parameters: ReconstructionParameters
    warnings: list[Caveat]
    omega_max: FloatArray
    degree: FloatArray
    lambda_: FloatArray
    max_error: FloatArray
    particle_error: FloatArray
    rate: DecayRates | None


@dataclass(eq=False, repr=False)
class RadiatedAmount(Record):
    """An amount radiated, in the unit that the field holding it states.

    Attributes:
        infinity: What reaches infinity, in the same unit.
        horizon: What enters the black hole, in the same unit.
        total: The sum of the two, in the same unit.
        error_estimate: The absolute error that each may have, in the same unit.
    """

    infinity: float
    horizon: float
    total: float
    error_estimate: float


@dataclass(eq=False, repr=False)
class RadiatedAngularMomentum(Record):
    """The angular momentum that a pass radiates.

    Attributes:
        infinity: What reaches infinity, in the same unit.
        horizon: What enters the black hole, in the same unit.
        total: The sum of the two, in the same unit.
        error_estimate: The absolute error that each may have, in the same unit.
        zero_frequency: The part of `infinity` that lies at ω = 0, where the field changes for good, in
            the same unit.
    """

    infinity: float
    horizon: float
    total: float
    error_estimate: float
    zero_frequency: float


@dataclass(eq=False, repr=False)
class RadiationSpectrum(Record):
    """The energy per unit frequency. It counts −ω along with ω, so its integral from 0 is the energy.

    Attributes:
        omega: Ascending, unevenly spaced frequencies, in 1/M.
        infinity: dE/dω at infinity, in q² (for gravity, μ²).
        horizon: dE/dω into the black hole, in q² (for gravity, μ²).
    """

    omega: FloatArray
    infinity: FloatArray
    horizon: FloatArray


@dataclass(eq=False, repr=False)
class RadiationShares(Record):
    """Each multipole's share of the energy, or on a bound orbit of its flux.

    Attributes:
        l: Multipole numbers (dimensionless).
        infinity: At infinity, in q²/M or as a flux in q²/M² (for gravity, with μ for q).
        horizon: Into the black hole, in q²/M or as a flux in q²/M² (for gravity, with μ for q).
    """

    l: IntArray
    infinity: FloatArray
    horizon: FloatArray


@dataclass(eq=False, repr=False)
class RadiationAnswer(Result):
    """RadiationAnswer.

    Attributes:
        energy: Scattering: the energy radiated, in q²/M (for gravity, μ²/M).
        angular_momentum: Scattering: the angular momentum radiated, in q² (for gravity, μ²).
        spectrum: Scattering: the energy's spectrum.
        energy_flux: Bound: the mean energy flux, in q²/M² (for gravity, μ²/M²).
        angular_momentum_flux: Bound: the mean flux of angular momentum, in q²/M (for gravity, μ²/M).
        per_l: The share of each multipole.
        warnings: What to know before trusting the answer.
    """

    energy: RadiatedAmount | None
    angular_momentum: RadiatedAngularMomentum | None
    spectrum: RadiationSpectrum | None
    energy_flux: RadiatedAmount | None
    angular_momentum_flux: RadiatedAmount | None
    per_l: RadiationShares
    warnings: list[Caveat]


@dataclass(eq=False, repr=False)
class AutoAnswer(Result):
    """A signal completed from its jumps.

    Attributes:
        t: Times, in M.
        value: The signal at each time, in its own unit: q for ψ, and q/M for its derivatives.
        parameters: The parameters that were used.
        warnings: What to know before trusting the answer.
        error_estimate: Absolute error that each value may have, in the unit of the signal.
        jumps: Times of the jumps, in M: known, given or found. On a bound orbit, those of the period
            around t = 0.
    """

    t: FloatArray
    value: ComplexArray
    parameters: ReconstructionParameters
    warnings: list[Caveat]
    error_estimate: FloatArray
    jumps: FloatArray


@dataclass(eq=False, repr=False)
class ReconstructionAnswer(Result):
    """A signal in time.

    Attributes:
        t: Times, in M.
        value: The signal at each time, in its own unit: q for ψ, and q/M for its derivatives.
        parameters: The parameters that were used.
        warnings: What to know before trusting the answer.
    """

    t: FloatArray
    value: ComplexArray
    parameters: ReconstructionParameters
    warnings: list[Caveat]


@dataclass(eq=False, repr=False)
class EhsAnswer(Result):
    """Extended homogeneous solutions in time.

    Attributes:
        t: Times, in M.
        value: The signal at each time, in its own unit: q for ψ, and q/M for its derivatives.
        parameters: The parameters that were used.
        warnings: What to know before trusting the answer.
        error_estimate: Absolute error that each value may have, in the unit of the signal.
        valid: Whether each time lies on the side of the particle where the extension equals the field.
    """

    t: FloatArray
    value: ComplexArray
    parameters: ReconstructionParameters
    warnings: list[Caveat]
    error_estimate: FloatArray
    valid: BoolArray


@dataclass(eq=False, repr=False)
class IntervalAnswer(Result):
    """A signal as a polynomial on an interval.

    Attributes:
        t: Times, in M.
        value: The signal at each time, in its own unit: q for ψ, and q/M for its derivatives.
        parameters: The parameters that were used.
        warnings: What to know before trusting the answer.
        error_estimate: Absolute error that each value may have, in the unit of the signal.
        interval: Start and end of the interval, in M. It is mapped to s from −1 to 1.
        coefficients: Coefficients from degree 0 up, in the unit of the signal: of C_k^λ(s) for
            Gegenbauer (T_k when λ = 0), of the polynomials orthonormal in the weight scaled to unit
            mass for Freud, and of P_k(s) for IPRM.
    """

    t: FloatArray
    value: ComplexArray
    parameters: ReconstructionParameters
    warnings: list[Caveat]
    error_estimate: FloatArray
    interval: FloatArray
    coefficients: ComplexArray


@dataclass(eq=False, repr=False)
class IprmAnswer(Result):
    """An inverse polynomial reconstruction.

    Attributes:
        t: Times, in M.
        value: The signal at each time, in its own unit: q for ψ, and q/M for its derivatives.
        parameters: The parameters that were used.
        warnings: What to know before trusting the answer.
        error_estimate: Absolute error that each value may have, in the unit of the signal.
        interval: Start and end of the interval, in M. It is mapped to s from −1 to 1.
        coefficients: Coefficients from degree 0 up, in the unit of the signal: of C_k^λ(s) for
            Gegenbauer (T_k when λ = 0), of the polynomials orthonormal in the weight scaled to unit
            mass for Freud, and of P_k(s) for IPRM.
        condition_number: Condition number of the linear system in an orthonormal basis (dimensionless).
    """

    t: FloatArray
    value: ComplexArray
    parameters: ReconstructionParameters
    warnings: list[Caveat]
    error_estimate: FloatArray
    interval: FloatArray
    coefficients: ComplexArray
    condition_number: float


@dataclass(eq=False, repr=False)
class EstimatedAnswer(Result):
    """A signal in time, with its errors.

    Attributes:
        t: Times, in M.
        value: The signal at each time, in its own unit: q for ψ, and q/M for its derivatives.
        parameters: The parameters that were used.
        warnings: What to know before trusting the answer.
        error_estimate: Absolute error that each value may have, in the unit of the signal.
    """

    t: FloatArray
    value: ComplexArray
    parameters: ReconstructionParameters
    warnings: list[Caveat]
    error_estimate: FloatArray


@dataclass(eq=False, repr=False)
class OrbitRedshift(Record):
    """The generalised redshift U = T_r/𝒯_r, the ratio of a radial period in t and in proper time. On a
    circle it is u^t.

    Attributes:
        geodesic: U of the geodesic (dimensionless).
        correction: Its correction at fixed frequencies, in μ/M.
        error_estimate: The absolute error that the correction may have, in μ/M.
    """

    geodesic: float
    correction: float
    error_estimate: float


@dataclass(eq=False, repr=False)
class RedshiftAnswer(Result):
    """RedshiftAnswer.

    Attributes:
        t: The time of each point, in M.
        r: The radius of each point, in M.
        huu: The regular h_αβ u^α u^β in Regge–Wheeler gauge, taken from outside, in μ/M. Only its
            integral along the orbit is free of that choice.
        conservative: Its part that is symmetric under time reversal, in μ/M.
        dissipative: Its part that is antisymmetric, in μ/M.
        error_estimate: The absolute error that h_uu, and each part, may have, in μ/M.
        l_max: The highest multipole computed for each point (dimensionless).
        redshift: For a bound orbit.
        warnings: What to know before trusting the answer.
    """

    t: FloatArray
    r: FloatArray
    huu: FloatArray
    conservative: FloatArray
    dissipative: FloatArray
    error_estimate: FloatArray
    l_max: IntArray
    redshift: OrbitRedshift | None
    warnings: list[Caveat]


@dataclass(eq=False, repr=False)
class ScatteringAngleAnswer(Result):
    """ScatteringAngleAnswer.

    Attributes:
        geodesic: The geodesic's own angle, total φ − π, in radians.
        conservative: The conservative correction at fixed speed and impact parameter, in radians ×
            q²/(μM), or × μ/M for gravity.
        dissipative: The dissipative correction, in the same unit.
        conservative_at_fixed_j: Gravity: the conservative correction at fixed speed and total angular
            momentum, as post-Minkowskian papers quote it, in the same unit.
        total: The sum of conservative and dissipative, in the same unit.
        error_estimate: The absolute error that each of the corrections may have, in the same unit.
        l_max: The highest multipole computed (dimensionless).
        warnings: What to know before trusting the answer.
    """

    geodesic: float
    conservative: float
    dissipative: float
    conservative_at_fixed_j: float | None
    total: float
    error_estimate: float
    l_max: int
    warnings: list[Caveat]


@dataclass(eq=False, repr=False)
class ForceLists(Record):
    """The regular field and its gradient F_α = ∇_α Φ^R, with the index down and not projected.

    Attributes:
        regular_field: Φ^R, in q/M.
        Ft: F_t, in q²/M².
        Fr: F_r, in q²/M².
        Fphi: F_φ, in q²/M.
    """

    regular_field: FloatArray
    Ft: FloatArray
    Fr: FloatArray
    Fphi: FloatArray


@dataclass(eq=False, repr=False)
class PointMultipoles(Record):
    """The regularised terms of the mode sum at one point, one for each l.

    Attributes:
        regular_field: Φ^R, in q/M.
        Ft: F_t, in q²/M².
        Fr: F_r, in q²/M².
        Fphi: F_φ, in q²/M.
        l: Multipole numbers (dimensionless).
    """

    regular_field: FloatArray
    Ft: FloatArray
    Fr: FloatArray
    Fphi: FloatArray
    l: IntArray


@dataclass(eq=False, repr=False)
class SelfForceAnswer(Result):
    """SelfForceAnswer.

    Attributes:
        t: The time of each point, in M.
        r: The radius of each point, in M.
        total: The whole self-force.
        conservative: Its part that is symmetric under time reversal.
        dissipative: Its part that is antisymmetric under time reversal.
        error_estimate: The absolute error that the total, and each part, may have.
        l_max: The highest multipole computed for each point (dimensionless).
        multipoles: With include: ['multipoles'], the terms of the total at each point.
        warnings: What to know before trusting the answer.
    """

    t: FloatArray
    r: FloatArray
    total: ForceLists
    conservative: ForceLists
    dissipative: ForceLists
    error_estimate: ForceLists
    l_max: IntArray
    multipoles: list[PointMultipoles] | None
    warnings: list[Caveat]


@dataclass(eq=False, repr=False)
class SingularCoefficients(Record):
    """At one point, the factors of (l + ½)^power in one multipole, one for each of the powers.

    Attributes:
        Phi: Scalar: of Φ, in q/M.
        Ft: Scalar: of F_t, in q²/M².
        Fr: Scalar: of F_r, in q²/M².
        Fphi: Scalar: of F_φ, in q²/M.
        huu: Gravity: of h_uu in Regge–Wheeler gauge, in μ/M.
    """

    Phi: FloatArray | None
    Ft: FloatArray | None
    Fr: FloatArray | None
    Fphi: FloatArray | None
    huu: FloatArray | None


@dataclass(eq=False, repr=False)
class SingularFieldAnswer(Result):
    """SingularFieldAnswer.

    Attributes:
        t: The time of each point, in M.
        r: The radius of each point, in M.
        powers: 1, 0, −2, …, −order (dimensionless). The first two give the A and B of mode-sum
            regularisation.
        coefficients: The series at each point.
        warnings: What to know before trusting the answer.
    """

    t: FloatArray
    r: FloatArray
    powers: IntArray
    coefficients: list[SingularCoefficients]
    warnings: list[Caveat]


class ModeNumbersInput(TypedDict, total=False):
    """One mode of the strain.

    Attributes:
        l: Multipole number, from 2 (dimensionless).
        m: Azimuthal number, from −l to l (dimensionless).
    """

    l: int
    m: int


@dataclass(eq=False, repr=False)
class StrainMode(Record):
    """One term of r (h₊ − i h×) = Σ r h_lm ₋₂Y_lm(θ, φ).

    Attributes:
        l: Multipole number, from 2 (dimensionless).
        m: Azimuthal number, from −l to l (dimensionless).
        value: r h_lm at each time, in μ.
        before: Scattering: its limit long before the pass, in μ.
        after: Scattering: its limit long after, in μ. The difference of the two is the memory.
    """

    l: int
    m: int
    value: ComplexArray
    before: complex | None
    after: complex | None


@dataclass(eq=False, repr=False)
class WaveformAnswer(Result):
    """WaveformAnswer.

    Attributes:
        u: The retarded times, in M.
        modes: Without a direction: the modes, in the order asked, or else ordered by l and then m.
        plus: With a direction: r h₊, referred to the unit vectors along θ and φ, in μ.
        cross: With a direction: r h×, in μ.
        l_max: The highest multipole in the answer (dimensionless).
        error_estimate: The absolute error that any value may have, in μ. It covers higher multipoles
            only if neither modes nor l_max is given.
        warnings: What to know before trusting the answer.
    """

    u: FloatArray
    modes: list[StrainMode] | None
    plus: FloatArray | None
    cross: FloatArray | None
    l_max: int
    error_estimate: float
    warnings: list[Caveat]


@dataclass(eq=False, repr=False)
class Health(Record):
    """A sign of life.

    Attributes:
        status: Always `ok`.
        version: The release of gegenforce.
        numerics_version: Names the code that computes blocks. Cached blocks and remote workers must
            have the same one.
    """

    status: Literal["ok"]
    version: str
    numerics_version: str


@dataclass(eq=False, repr=False)
class ProblemDocument(Record):
    """A refusal or failure, as RFC 9457 describes it.

    Attributes:
        type: Always `about:blank`: `code` tells problems apart.
        title: The name of the HTTP status.
        status: The HTTP status.
        code: Stable identifier in kebab case, such as `captured-orbit`.
        field: Dotted path of the request field at fault, or the name of a header, or `body`. Absent
            when none is.
        detail: Names the field, the cause and the cure.
    """

    type: str
    title: str
    status: int
    code: str
    field: str | None
    detail: str


@dataclass(eq=False, repr=False)
class Job(Record):
    """A computation that runs in the background.

    Attributes:
        id: Names the job in `/jobs/{id}`.
        computation: Which computation this is, such as `modes`.
        state: Where the job stands.
        progress: Share of the work that is done, from 0 to 1.
        created_at: When the job was accepted, in ISO 8601 (UTC).
        finished_at: When the job ended, in ISO 8601 (UTC).
        problem: Why a failed job failed.
    """

    id: str
    computation: str
    state: Literal["queued", "running", "succeeded", "failed", "cancelled"]
    progress: float
    created_at: str
    finished_at: str | None
    problem: ProblemDocument | None


@dataclass(eq=False, repr=False)
class JobList(Record):
    """The jobs that the service knows.

    Attributes:
        jobs: Newest first.
    """

    jobs: list[Job]


@dataclass(eq=False, repr=False)
class ColumnReadAs(Record):
    """A column that was read.

    Attributes:
        role: What it was taken to hold: the frequency, a real or an imaginary part, or else the complex
            value.
        polar: Which of the two it holds, if the value is given by its modulus and phase.
        number: Its position, counted from 1.
        name: Its name in the file, if it has one.
    """

    role: Literal["omega", "re", "im", "value"]
    polar: Literal["modulus", "phase"] | None
    number: int
    name: str | None


@dataclass(eq=False, repr=False)
class ReadAs(Record):
    """How a file was read.

    Attributes:
        format: The kind of file: a text table, JSON, or a Wolfram Language list.
        encoding: The text encoding.
        separator: What stands between the cells; for a text table only.
        decimal: The decimal mark of the numbers.
        columns: The columns that were read. All others were ignored.
        header_line: Number of the line that names the columns, counted from 1, if there is one.
        first_data_line: Number of the first line of data, counted from 1; not for JSON.
        repeated_rows: Count of rows that were dropped because they repeat another exactly.
        sorted: Whether the rows had to be sorted by ω.
    """

    format: Literal["text", "json", "wolfram"]
    encoding: Literal["utf-8", "utf-16le", "utf-16be", "latin1"]
    separator: Literal["comma", "semicolon", "tab", "pipe", "whitespace"] | None
    decimal: Literal["point", "comma"]
    columns: list[ColumnReadAs]
    header_line: int | None
    first_data_line: int | None
    repeated_rows: int
    sorted: bool


@dataclass(eq=False, repr=False)
class UploadAnswer(Record):
    """A spectrum that has been read and stored.

    Attributes:
        id: A hash of the numbers. Give it as `spectrum: {id}` in other requests.
        rows: Count of frequencies.
        omega_min: Lowest frequency, in the file's unit (1/M for a mode).
        omega_max: Highest frequency, in the file's unit (1/M for a mode).
        read_as: How the file was read.
        warnings: What to know before trusting that reading.
    """

    id: str
    rows: int
    omega_min: float
    omega_max: float
    read_as: ReadAs
    warnings: list[Caveat]


@dataclass(eq=False, repr=False)
class SpectrumEntry(Record):
    """A stored spectrum, without its numbers.

    Attributes:
        id: From the upload.
        rows: Count of frequencies.
        bytes: What it takes on the disk, in bytes.
        uploaded_at: When it was last uploaded, in ISO 8601 (UTC).
    """

    id: str
    rows: int
    bytes: int
    uploaded_at: str


@dataclass(eq=False, repr=False)
class SpectrumList(Record):
    """The stored spectra.

    Attributes:
        spectra: Newest first.
        bytes: What they take on the disk together, in bytes.
        max_bytes: The limit on that, in bytes. An upload that would pass it gets 507.
    """

    spectra: list[SpectrumEntry]
    bytes: int
    max_bytes: int


@dataclass(eq=False, repr=False)
class StoredSpectrum(Record):
    """The numbers of an uploaded spectrum.

    Attributes:
        omega: Frequencies, ascending, in the file's unit (1/M for a mode).
        re: Real parts, in the file's unit.
        im: Imaginary parts, in the file's unit.
    """

    omega: FloatArray
    re: FloatArray
    im: FloatArray

    @property
    def value(self) -> ComplexArray:
        """re + i im."""
        return self.re + 1j * self.im


class Computations(ABC):
    """One method for each route that computes."""

    @abstractmethod
    def _compute(self, route: Route, request: dict[str, Any]) -> Result: ...

    @route('/geodesic', GeodesicAnswer, lists=['t', 'r', 'r_star'], defaults={})
    def geodesic(
        self,
        *,
        orbit: OrbitInput | Mapping[str, Any] | OrbitAnswer | GeodesicAnswer,
        t: ArrayLike | RangeInput | Mapping[str, Any] | None = None,
        r: ArrayLike | RangeInput | Mapping[str, Any] | None = None,
        r_star: ArrayLike | RangeInput | Mapping[str, Any] | None = None,
    ) -> GeodesicAnswer:
        """The constants of a scattering or bound geodesic, and points along it.

        Args:
            orbit: The geodesic. The orbit is a dict of one pair: energy + r_min, energy +
                angular_momentum, velocity + impact_parameter, or p + e.
            t: Times since periapsis, in M. As a dict it has the keys from_, to, step.
            r: Schwarzschild radii on the outbound leg, in M. As a dict it has the keys from_, to, step.
            r_star: Tortoise radii on the outbound leg, in M. As a dict it has the keys from_, to, step.
        """

    @route('/modes', ModesAnswer, lists=['omega', 'n', 'include'], defaults={'field': 'scalar', 'side': 'inner'})
    def modes(
        self,
        *,
        orbit: OrbitInput | Mapping[str, Any] | OrbitAnswer | GeodesicAnswer,
        field: Literal["scalar", "gravity"] | None = 'scalar',
        l: int,
        m: int,
        r: float | None = None,
        r_star: float | None = None,
        omega: ArrayLike | RangeInput | Mapping[str, Any] | None = None,
        n: ArrayLike | RangeInput | Mapping[str, Any] | None = None,
        side: Literal["inner", "outer"] | None = 'inner',
        include: Sequence[Literal["ehs", "amplitudes"]] | None = None,
    ) -> ModesAnswer:
        """The retarded field of the charge at single frequencies, on one sphere.

        Args:
            orbit: The geodesic of the particle. The orbit is a dict of one pair: energy + r_min, energy
                + angular_momentum, velocity + impact_parameter, or p + e.
            field: The field. The default is scalar. For gravity ψ is the Zerilli–Moncrief function if l
                + m is even and the Cunningham–Price–Moncrief function if it is odd, with μ in place of
                q.
            l: Multipole number (dimensionless).
            m: Azimuthal number, from −l to l (dimensionless).
            r: Schwarzschild radius, in M. Give this or r_star.
            r_star: Tortoise radius, in M. Give this or r.
            omega: Scattering: the frequencies, in 1/M. As a dict it has the keys from_, to, step.
            n: Bound: the whole numbers n of the harmonics ω = mΩ_φ + nΩ_r (dimensionless). As a dict it
                has the keys from_, to, step.
            side: Which extended homogeneous solution to include, and the limit to take on a circular
                orbit's own sphere. The default is inner; outer needs a bound orbit.
            include: Further parts of the answer.
        """

    @route('/modes/at-particle', AtParticleAnswer, lists=['t', 'r', 'r_star'], defaults={'leg': 'outbound', 'field': 'scalar', 'tolerance': 1e-10})
    def modes_at_particle(
        self,
        *,
        orbit: OrbitInput | Mapping[str, Any] | OrbitAnswer | GeodesicAnswer,
        t: ArrayLike | RangeInput | Mapping[str, Any] | None = None,
        r: ArrayLike | RangeInput | Mapping[str, Any] | None = None,
        r_star: ArrayLike | RangeInput | Mapping[str, Any] | None = None,
        leg: Literal["outbound", "inbound"] | None = 'outbound',
        field: Literal["scalar", "gravity"] | None = 'scalar',
        l_max: int,
        tolerance: float | None = 1e-10,
    ) -> AtParticleAnswer:
        """Every mode up to l_max and its first derivatives at the particle, from both sides, for your own
        mode sums.

        Args:
            orbit: The geodesic of the particle. The orbit is a dict of one pair: energy + r_min, energy
                + angular_momentum, velocity + impact_parameter, or p + e.
            t: Times since periapsis, in M. As a dict it has the keys from_, to, step.
            r: Schwarzschild radii on the chosen leg, in M. As a dict it has the keys from_, to, step.
            r_star: Tortoise radii on the chosen leg, in M. As a dict it has the keys from_, to, step.
            leg: The leg that radii refer to. The default is outbound.
            field: The field. The default is scalar.
            l_max: The highest multipole (dimensionless).
            tolerance: The error wanted in each mode and derivative, relative to the mode's Coulomb
                field at the particle (dimensionless).
        """

    @route('/modes/homogeneous', HomogeneousAnswer, lists=['r', 'r_star'], defaults={'field': 'scalar'})
    def modes_homogeneous(
        self,
        *,
        field: Literal["scalar", "gravity"] | None = 'scalar',
        parity: Literal["even", "odd"] | None = None,
        l: int,
        omega: float,
        r: ArrayLike | RangeInput | Mapping[str, Any] | None = None,
        r_star: ArrayLike | RangeInput | Mapping[str, Any] | None = None,
    ) -> HomogeneousAnswer:
        """The source-free solutions that are ingoing at the horizon and outgoing at infinity.

        Args:
            field: The field. The default is scalar.
            parity: Gravity: even for Zerilli's equation, odd for Regge and Wheeler's. The scalar has
                one equation for both.
            l: Multipole number (dimensionless).
            omega: Frequency, in 1/M.
            r: Schwarzschild radii, in M. Give these or r_star. As a dict it has the keys from_, to,
                step.
            r_star: Tortoise radii, in M. Give these or r. As a dict it has the keys from_, to, step.
        """

    @route('/optimize', OptimizeAnswer, lists=['interval', 'widths', 'degrees', 'lambdas', 'include'], defaults={'mode': {'field': 'scalar', 'quantity': 'psi'}, 'spectrum': {'derivative': 0, 'splineDegree': 7}, 'reference': 'auto', 'norm': 'max'})
    def optimize(
        self,
        *,
        mode: ModeInput | Mapping[str, Any] | None = None,
        spectrum: SpectrumInput | Mapping[str, Any] | None = None,
        example: Literal["toy"] | None = None,
        side: Literal["inner", "outer", "after", "before"] | None = None,
        leg: Literal["outbound", "inbound"] | None = None,
        interval: ArrayLike | None = None,
        reference: Literal["auto", "ehs", "time-domain", "exact"] | None = 'auto',
        reference_values: ReferenceValuesInput | Mapping[str, Any] | None = None,
        omega_max: float | None = None,
        widths: ArrayLike | RangeInput | Mapping[str, Any] | None = None,
        degrees: ArrayLike | RangeInput | Mapping[str, Any] | None = None,
        lambdas: ArrayLike | RangeInput | Mapping[str, Any] | None = None,
        norm: Literal["max", "particle"] | None = 'max',
        include: Sequence[Literal["surface"]] | None = None,
    ) -> OptimizeAnswer:
        """The paper's grid search for the width, degree and λ of a Gegenbauer reprojection, and its study
        of how the error depends on the width.

        Args:
            mode: A mode of the field, which the service computes. As a dict it has the keys orbit,
                field, l, m, r, r_star, quantity. The orbit is a dict of one pair: energy + r_min,
                energy + angular_momentum, velocity + impact_parameter, or p + e.
            spectrum: Your own samples of a spectrum. As a dict it has the keys omega, re, im, id, real,
                jumps, derivative, spline_degree.
            example: The paper's example: 3e^(−t) after t = 0, and −2e^(2t) before.
            side: The limit at a jump: inner (default) or outer for a mode, after (default) or before
                otherwise.
            leg: The crossing of a mode's sphere: outbound (default) or inbound. For a spectrum, its
                last or first jump.
            interval: Start and end of one interval, in M.
            reference: What errors are measured against. The default is auto.
            reference_values: Your own true values, in place of `reference`. As a dict it has the keys
                t, re, im.
            omega_max: Largest |ω| to use, in 1/M. The default is all of a spectrum, 50 for the toy, and
                chosen for a mode.
            widths: Lengths of intervals that end at the jump, in M; or give one `interval`. As a dict
                it has the keys from_, to, step.
            degrees: Whole degrees N (dimensionless). As a dict it has the keys from_, to, step.
            lambdas: Values of λ above −½ (dimensionless). As a dict it has the keys from_, to, step.
            norm: The error to minimise: the largest over 201 equally spaced times, or that at the
                particle.
            include: Further parts of the answer: `surface` is the error at every grid point.
        """

    @route('/optimize/convergence', ConvergenceAnswer, lists=['interval', 'omega_max'], defaults={'mode': {'field': 'scalar', 'quantity': 'psi'}, 'spectrum': {'derivative': 0, 'splineDegree': 7}, 'reference': 'auto'})
    def optimize_convergence(
        self,
        *,
        mode: ModeInput | Mapping[str, Any] | None = None,
        spectrum: SpectrumInput | Mapping[str, Any] | None = None,
        example: Literal["toy"] | None = None,
        side: Literal["inner", "outer", "after", "before"] | None = None,
        leg: Literal["outbound", "inbound"] | None = None,
        interval: ArrayLike | None = None,
        reference: Literal["auto", "ehs", "time-domain", "exact"] | None = 'auto',
        reference_values: ReferenceValuesInput | Mapping[str, Any] | None = None,
        width: float | None = None,
        alpha: float,
        beta: float,
        omega_max: ArrayLike | RangeInput | Mapping[str, Any],
    ) -> ConvergenceAnswer:
        """The error of Gegenbauer reprojection as the cut-off rises, with the degree and λ in proportion
        to it.

        Args:
            mode: A mode of the field, which the service computes. As a dict it has the keys orbit,
                field, l, m, r, r_star, quantity. The orbit is a dict of one pair: energy + r_min,
                energy + angular_momentum, velocity + impact_parameter, or p + e.
            spectrum: Your own samples of a spectrum. As a dict it has the keys omega, re, im, id, real,
                jumps, derivative, spline_degree.
            example: The paper's example: 3e^(−t) after t = 0, and −2e^(2t) before.
            side: The limit at a jump: inner (default) or outer for a mode, after (default) or before
                otherwise.
            leg: The crossing of a mode's sphere: outbound (default) or inbound. For a spectrum, its
                last or first jump.
            interval: Start and end of one interval, in M.
            reference: What errors are measured against. The default is auto.
            reference_values: Your own true values, in place of `reference`. As a dict it has the keys
                t, re, im.
            width: Length of an interval that ends at the jump, in M; or give `interval`.
            alpha: The degree is ⌊alpha × omega_max⌋; in M.
            beta: λ is beta × omega_max; in M.
            omega_max: Cut-offs, in 1/M. As a dict it has the keys from_, to, step.
        """

    @route('/radiation', RadiationAnswer, lists=[], defaults={'field': 'scalar', 'tolerance': 1e-06})
    def radiation(
        self,
        *,
        orbit: OrbitInput | Mapping[str, Any] | OrbitAnswer | GeodesicAnswer,
        field: Literal["scalar", "gravity"] | None = 'scalar',
        tolerance: float | None = 1e-06,
    ) -> RadiationAnswer:
        """The energy and angular momentum that scalar or gravitational waves carry to infinity and into
        the black hole.

        Args:
            orbit: The geodesic of the particle. The orbit is a dict of one pair: energy + r_min, energy
                + angular_momentum, velocity + impact_parameter, or p + e.
            field: The field. The default is scalar.
            tolerance: The error wanted, relative to the total energy and to the total angular momentum
                (dimensionless).
        """

    @route('/reconstruct/auto', AutoAnswer, lists=['t'], defaults={'mode': {'field': 'scalar', 'quantity': 'psi'}, 'spectrum': {'derivative': 0, 'splineDegree': 7}, 'tolerance': 1e-10})
    def reconstruct_auto(
        self,
        *,
        mode: ModeInput | Mapping[str, Any] | None = None,
        spectrum: SpectrumInput | Mapping[str, Any] | None = None,
        example: Literal["toy"] | None = None,
        side: Literal["inner", "outer", "after", "before"] | None = None,
        leg: Literal["outbound", "inbound"] | None = None,
        t: ArrayLike | RangeInput | Mapping[str, Any] | None = None,
        omega_max: float | None = None,
        tolerance: float | None = 1e-10,
    ) -> AutoAnswer:
        """The signal by jump completion, with nothing to tune: the frequencies above the cut-off follow
        from the jumps, which are exact for a mode and fitted for a spectrum. Start here.

        Args:
            mode: A mode of the field, which the service computes. As a dict it has the keys orbit,
                field, l, m, r, r_star, quantity. The orbit is a dict of one pair: energy + r_min,
                energy + angular_momentum, velocity + impact_parameter, or p + e.
            spectrum: Your own samples of a spectrum. As a dict it has the keys omega, re, im, id, real,
                jumps, derivative, spline_degree.
            example: The paper's example: 3e^(−t) after t = 0, and −2e^(2t) before.
            side: The limit at a jump: inner (default) or outer for a mode, after (default) or before
                otherwise.
            leg: The crossing of a mode's sphere: outbound (default) or inbound. For a spectrum, its
                last or first jump.
            t: Times, in M. The default is the jump that `leg` names, or `samples` times across a
                method's interval. As a dict it has the keys from_, to, step.
            omega_max: Largest |ω| to use, in 1/M. The default is all of a spectrum, 50 for the toy, and
                chosen for a mode.
            tolerance: Error to aim for, relative to the size of the signal (dimensionless).
        """

    @route('/reconstruct/direct', ReconstructionAnswer, lists=['t'], defaults={'mode': {'field': 'scalar', 'quantity': 'psi'}, 'spectrum': {'derivative': 0, 'splineDegree': 7}})
    def reconstruct_direct(
        self,
        *,
        mode: ModeInput | Mapping[str, Any] | None = None,
        spectrum: SpectrumInput | Mapping[str, Any] | None = None,
        example: Literal["toy"] | None = None,
        side: Literal["inner", "outer", "after", "before"] | None = None,
        leg: Literal["outbound", "inbound"] | None = None,
        t: ArrayLike | RangeInput | Mapping[str, Any] | None = None,
        omega_max: float | None = None,
    ) -> ReconstructionAnswer:
        """The Fourier integral up to the cut-off, Gibbs ringing included.

        Args:
            mode: A mode of the field, which the service computes. As a dict it has the keys orbit,
                field, l, m, r, r_star, quantity. The orbit is a dict of one pair: energy + r_min,
                energy + angular_momentum, velocity + impact_parameter, or p + e.
            spectrum: Your own samples of a spectrum. As a dict it has the keys omega, re, im, id, real,
                jumps, derivative, spline_degree.
            example: The paper's example: 3e^(−t) after t = 0, and −2e^(2t) before.
            side: The limit at a jump: inner (default) or outer for a mode, after (default) or before
                otherwise.
            leg: The crossing of a mode's sphere: outbound (default) or inbound. For a spectrum, its
                last or first jump.
            t: Times, in M. The default is the jump that `leg` names, or `samples` times across a
                method's interval. As a dict it has the keys from_, to, step.
            omega_max: Largest |ω| to use, in 1/M. The default is all of a spectrum, 50 for the toy, and
                chosen for a mode.
        """

    @route('/reconstruct/ehs', EhsAnswer, lists=['t'], defaults={'mode': {'field': 'scalar', 'quantity': 'psi'}, 'spectrum': {'derivative': 0, 'splineDegree': 7}})
    def reconstruct_ehs(
        self,
        *,
        mode: ModeInput | Mapping[str, Any] | None = None,
        spectrum: SpectrumInput | Mapping[str, Any] | None = None,
        example: Literal["toy"] | None = None,
        side: Literal["inner", "outer", "after", "before"] | None = None,
        leg: Literal["outbound", "inbound"] | None = None,
        t: ArrayLike | RangeInput | Mapping[str, Any] | None = None,
        omega_max: float | None = None,
    ) -> EhsAnswer:
        """A mode from its extended homogeneous solutions. On a scattering orbit they exist on the inner
        side only. They lose digits to cancellation far from a turning point, which the estimate shows.

        Args:
            mode: A mode of the field, which the service computes. As a dict it has the keys orbit,
                field, l, m, r, r_star, quantity. The orbit is a dict of one pair: energy + r_min,
                energy + angular_momentum, velocity + impact_parameter, or p + e.
            spectrum: Your own samples of a spectrum. As a dict it has the keys omega, re, im, id, real,
                jumps, derivative, spline_degree.
            example: The paper's example: 3e^(−t) after t = 0, and −2e^(2t) before.
            side: The limit at a jump: inner (default) or outer for a mode, after (default) or before
                otherwise.
            leg: The crossing of a mode's sphere: outbound (default) or inbound. For a spectrum, its
                last or first jump.
            t: Times, in M. The default is the jump that `leg` names, or `samples` times across a
                method's interval. As a dict it has the keys from_, to, step.
            omega_max: Largest |ω| to use, in 1/M. The default is all of a spectrum, 50 for the toy, and
                chosen for a mode.
        """

    @route('/reconstruct/freud', IntervalAnswer, lists=['t', 'interval'], defaults={'mode': {'field': 'scalar', 'quantity': 'psi'}, 'spectrum': {'derivative': 0, 'splineDegree': 7}, 'samples': 201})
    def reconstruct_freud(
        self,
        *,
        mode: ModeInput | Mapping[str, Any] | None = None,
        spectrum: SpectrumInput | Mapping[str, Any] | None = None,
        example: Literal["toy"] | None = None,
        side: Literal["inner", "outer", "after", "before"] | None = None,
        leg: Literal["outbound", "inbound"] | None = None,
        t: ArrayLike | RangeInput | Mapping[str, Any] | None = None,
        omega_max: float | None = None,
        interval: ArrayLike | None = None,
        width: float | None = None,
        samples: int | None = 201,
        degree: int | None = None,
        lambda_: int | None = None,
        c: float | None = None,
    ) -> IntervalAnswer:
        """The direct reconstruction on an interval, projected on the polynomials orthogonal with the
        weight exp(−c s^(2λ)).

        Args:
            mode: A mode of the field, which the service computes. As a dict it has the keys orbit,
                field, l, m, r, r_star, quantity. The orbit is a dict of one pair: energy + r_min,
                energy + angular_momentum, velocity + impact_parameter, or p + e.
            spectrum: Your own samples of a spectrum. As a dict it has the keys omega, re, im, id, real,
                jumps, derivative, spline_degree.
            example: The paper's example: 3e^(−t) after t = 0, and −2e^(2t) before.
            side: The limit at a jump: inner (default) or outer for a mode, after (default) or before
                otherwise.
            leg: The crossing of a mode's sphere: outbound (default) or inbound. For a spectrum, its
                last or first jump.
            t: Times, in M. The default is the jump that `leg` names, or `samples` times across a
                method's interval. As a dict it has the keys from_, to, step.
            omega_max: Largest |ω| to use, in 1/M. The default is all of a spectrum, 50 for the toy, and
                chosen for a mode.
            interval: Start and end of the interval, in M. It may end at a jump but not cross one.
            width: Length of an interval that has one end at the jump named by `side` and `leg`, in M.
            samples: Count of equally spaced times across the interval, when `t` is left out.
            degree: Degree N of the polynomial (dimensionless).
            lambda_: λ of the weight exp(−c s^(2λ)) (dimensionless).
            c: c of the weight exp(−c s^(2λ)) (dimensionless).
        """

    @route('/reconstruct/gegenbauer', IntervalAnswer, lists=['t', 'interval'], defaults={'mode': {'field': 'scalar', 'quantity': 'psi'}, 'spectrum': {'derivative': 0, 'splineDegree': 7}, 'samples': 201})
    def reconstruct_gegenbauer(
        self,
        *,
        mode: ModeInput | Mapping[str, Any] | None = None,
        spectrum: SpectrumInput | Mapping[str, Any] | None = None,
        example: Literal["toy"] | None = None,
        side: Literal["inner", "outer", "after", "before"] | None = None,
        leg: Literal["outbound", "inbound"] | None = None,
        t: ArrayLike | RangeInput | Mapping[str, Any] | None = None,
        omega_max: float | None = None,
        interval: ArrayLike | None = None,
        width: float | None = None,
        samples: int | None = 201,
        degree: int | None = None,
        lambda_: float | None = None,
        alpha: float | None = None,
        beta: float | None = None,
    ) -> IntervalAnswer:
        """The paper's method: the direct reconstruction on an interval, projected on Gegenbauer
        polynomials. Jump completion is the reference for the error estimate, and for choosing what is
        left out.

        Args:
            mode: A mode of the field, which the service computes. As a dict it has the keys orbit,
                field, l, m, r, r_star, quantity. The orbit is a dict of one pair: energy + r_min,
                energy + angular_momentum, velocity + impact_parameter, or p + e.
            spectrum: Your own samples of a spectrum. As a dict it has the keys omega, re, im, id, real,
                jumps, derivative, spline_degree.
            example: The paper's example: 3e^(−t) after t = 0, and −2e^(2t) before.
            side: The limit at a jump: inner (default) or outer for a mode, after (default) or before
                otherwise.
            leg: The crossing of a mode's sphere: outbound (default) or inbound. For a spectrum, its
                last or first jump.
            t: Times, in M. The default is the jump that `leg` names, or `samples` times across a
                method's interval. As a dict it has the keys from_, to, step.
            omega_max: Largest |ω| to use, in 1/M. The default is all of a spectrum, 50 for the toy, and
                chosen for a mode.
            interval: Start and end of the interval, in M. It may end at a jump but not cross one.
            width: Length of an interval that has one end at the jump named by `side` and `leg`, in M.
            samples: Count of equally spaced times across the interval, when `t` is left out.
            degree: Degree N of the polynomial (dimensionless).
            lambda_: λ of the weight (1 − s²)^(λ − ½), above −½ (dimensionless).
            alpha: Sets the degree to ⌊alpha × omega_max⌋; in M.
            beta: Sets lambda_ to beta × omega_max; in M.
        """

    @route('/reconstruct/iprm', IprmAnswer, lists=['t', 'interval'], defaults={'mode': {'field': 'scalar', 'quantity': 'psi'}, 'spectrum': {'derivative': 0, 'splineDegree': 7}, 'samples': 201})
    def reconstruct_iprm(
        self,
        *,
        mode: ModeInput | Mapping[str, Any] | None = None,
        spectrum: SpectrumInput | Mapping[str, Any] | None = None,
        example: Literal["toy"] | None = None,
        side: Literal["inner", "outer", "after", "before"] | None = None,
        leg: Literal["outbound", "inbound"] | None = None,
        t: ArrayLike | RangeInput | Mapping[str, Any] | None = None,
        omega_max: float | None = None,
        interval: ArrayLike | None = None,
        width: float | None = None,
        samples: int | None = 201,
        degree: int | None = None,
        harmonics: int | None = None,
    ) -> IprmAnswer:
        """The polynomial that has the signal's Fourier coefficients. A bound orbit's harmonics are used
        directly, and the interval is then the whole stretch between two crossings.

        Args:
            mode: A mode of the field, which the service computes. As a dict it has the keys orbit,
                field, l, m, r, r_star, quantity. The orbit is a dict of one pair: energy + r_min,
                energy + angular_momentum, velocity + impact_parameter, or p + e.
            spectrum: Your own samples of a spectrum. As a dict it has the keys omega, re, im, id, real,
                jumps, derivative, spline_degree.
            example: The paper's example: 3e^(−t) after t = 0, and −2e^(2t) before.
            side: The limit at a jump: inner (default) or outer for a mode, after (default) or before
                otherwise.
            leg: The crossing of a mode's sphere: outbound (default) or inbound. For a spectrum, its
                last or first jump.
            t: Times, in M. The default is the jump that `leg` names, or `samples` times across a
                method's interval. As a dict it has the keys from_, to, step.
            omega_max: Largest |ω| to use, in 1/M. The default is all of a spectrum, 50 for the toy, and
                chosen for a mode.
            interval: Start and end of the interval, in M. It may end at a jump but not cross one.
            width: Length of an interval that has one end at the jump named by `side` and `leg`, in M.
            samples: Count of equally spaced times across the interval, when `t` is left out.
            degree: Degree N of the polynomial (dimensionless).
            harmonics: Largest |m| of the Fourier series on the interval (dimensionless). Given alone,
                it sets the degree to twice itself, and a degree given alone sets it likewise. A bound
                orbit's own harmonics are used if it is left out.
        """

    @route('/reconstruct/time-domain', EstimatedAnswer, lists=['t'], defaults={'mode': {'field': 'scalar', 'quantity': 'psi'}, 'spectrum': {'derivative': 0, 'splineDegree': 7}, 'tolerance': 1e-07})
    def reconstruct_time_domain(
        self,
        *,
        mode: ModeInput | Mapping[str, Any] | None = None,
        spectrum: SpectrumInput | Mapping[str, Any] | None = None,
        example: Literal["toy"] | None = None,
        side: Literal["inner", "outer", "after", "before"] | None = None,
        leg: Literal["outbound", "inbound"] | None = None,
        t: ArrayLike | RangeInput | Mapping[str, Any] | None = None,
        tolerance: float | None = 1e-07,
    ) -> EstimatedAnswer:
        """A mode from its wave equation in time. It shares no frequency modes and no jumps with the other
        routes, and so is an independent check of them.

        Args:
            mode: A mode of the field, which the service computes. As a dict it has the keys orbit,
                field, l, m, r, r_star, quantity. The orbit is a dict of one pair: energy + r_min,
                energy + angular_momentum, velocity + impact_parameter, or p + e.
            spectrum: Your own samples of a spectrum. As a dict it has the keys omega, re, im, id, real,
                jumps, derivative, spline_degree.
            example: The paper's example: 3e^(−t) after t = 0, and −2e^(2t) before.
            side: The limit at a jump: inner (default) or outer for a mode, after (default) or before
                otherwise.
            leg: The crossing of a mode's sphere: outbound (default) or inbound. For a spectrum, its
                last or first jump.
            t: Times, in M. The default is the jump that `leg` names, or `samples` times across a
                method's interval. As a dict it has the keys from_, to, step.
            tolerance: Error to aim for, relative to the size of the mode (dimensionless).
        """

    @route('/redshift', RedshiftAnswer, lists=['t', 'r', 'r_star'], defaults={'leg': 'outbound', 'tolerance': 1e-06})
    def redshift(
        self,
        *,
        orbit: OrbitInput | Mapping[str, Any] | OrbitAnswer | GeodesicAnswer,
        t: ArrayLike | RangeInput | Mapping[str, Any] | None = None,
        r: ArrayLike | RangeInput | Mapping[str, Any] | None = None,
        r_star: ArrayLike | RangeInput | Mapping[str, Any] | None = None,
        leg: Literal["outbound", "inbound"] | None = 'outbound',
        tolerance: float | None = 1e-06,
    ) -> RedshiftAnswer:
        """Gravity's regular h_uu along any orbit, and on a bound orbit the correction to the redshift.

        Args:
            orbit: The geodesic of the particle. The orbit is a dict of one pair: energy + r_min, energy
                + angular_momentum, velocity + impact_parameter, or p + e.
            t: Times since periapsis, in M. As a dict it has the keys from_, to, step.
            r: Schwarzschild radii on the chosen leg, in M. As a dict it has the keys from_, to, step.
            r_star: Tortoise radii on the chosen leg, in M. As a dict it has the keys from_, to, step.
            leg: The leg that radii refer to. The default is outbound.
            tolerance: The error wanted, relative to the larger of |h_uu| and μ/r at each point, and to
                the redshift's correction (dimensionless).
        """

    @route('/scattering-angle', ScatteringAngleAnswer, lists=[], defaults={'field': 'scalar', 'tolerance': 0.0001})
    def scattering_angle(
        self,
        *,
        orbit: OrbitInput | Mapping[str, Any] | OrbitAnswer | GeodesicAnswer,
        field: Literal["scalar", "gravity"] | None = 'scalar',
        tolerance: float | None = 0.0001,
        r_max: float | None = None,
    ) -> ScatteringAngleAnswer:
        """The self-force's correction to the scattering angle, at fixed incoming speed and impact
        parameter.

        Args:
            orbit: The geodesic of the particle, which fixes the incoming speed and impact parameter.
                The orbit is a dict of one pair: energy + r_min, energy + angular_momentum, velocity +
                impact_parameter, or p + e.
            field: The field. The default is scalar.
            tolerance: The error wanted, relative to the larger of the two parts (dimensionless).
            r_max: Scalar only: leaves out the force beyond this radius, in M, to compare with truncated
                results. By default nothing is left out.
        """

    @route('/self-force', SelfForceAnswer, lists=['t', 'r', 'r_star', 'include'], defaults={'leg': 'outbound', 'field': 'scalar', 'side': 'inner', 'tolerance': 0.0001, 'method': 'auto'})
    def self_force(
        self,
        *,
        orbit: OrbitInput | Mapping[str, Any] | OrbitAnswer | GeodesicAnswer,
        t: ArrayLike | RangeInput | Mapping[str, Any] | None = None,
        r: ArrayLike | RangeInput | Mapping[str, Any] | None = None,
        r_star: ArrayLike | RangeInput | Mapping[str, Any] | None = None,
        leg: Literal["outbound", "inbound"] | None = 'outbound',
        field: Literal["scalar", "gravity"] | None = 'scalar',
        side: Literal["inner", "outer"] | None = 'inner',
        tolerance: float | None = 0.0001,
        l_max: int | None = None,
        method: Literal["auto", "ehs", "gegenbauer"] | None = 'auto',
        include: Sequence[Literal["multipoles"]] | None = None,
    ) -> SelfForceAnswer:
        """The regular field and the self-force along a scattering or bound orbit, by mode-sum
        regularisation.

        Args:
            orbit: The geodesic of the particle. The orbit is a dict of one pair: energy + r_min, energy
                + angular_momentum, velocity + impact_parameter, or p + e.
            t: Times since periapsis, in M. As a dict it has the keys from_, to, step.
            r: Schwarzschild radii on the chosen leg, in M. As a dict it has the keys from_, to, step.
            r_star: Tortoise radii on the chosen leg, in M. As a dict it has the keys from_, to, step.
            leg: The leg that radii refer to. The default is outbound.
            field: Only scalar, the default. Gravity's local force depends on the gauge; see redshift
                and scattering_angle.
            side: The side from which the field is taken at the particle. The default is inner. The
                Gegenbauer method averages both.
            tolerance: The error wanted at each point, relative to the largest of F_t, F_r, F_φ/r and
                Φ/r there (dimensionless).
            l_max: Computes exactly the multipoles up to this one, in place of choosing from the
                tolerance (dimensionless).
            method: How modes are reconstructed: jump completion (auto, the default), extended
                homogeneous solutions, or two-sided Gegenbauer reprojection.
            include: Further parts of the answer.
        """

    @route('/singular-field', SingularFieldAnswer, lists=['t', 'r', 'r_star'], defaults={'leg': 'outbound', 'field': 'scalar', 'order': 8})
    def singular_field(
        self,
        *,
        orbit: OrbitInput | Mapping[str, Any] | OrbitAnswer | GeodesicAnswer,
        t: ArrayLike | RangeInput | Mapping[str, Any] | None = None,
        r: ArrayLike | RangeInput | Mapping[str, Any] | None = None,
        r_star: ArrayLike | RangeInput | Mapping[str, Any] | None = None,
        leg: Literal["outbound", "inbound"] | None = 'outbound',
        field: Literal["scalar", "gravity"] | None = 'scalar',
        side: Literal["inner", "outer"] | None = None,
        order: int | None = 8,
    ) -> SingularFieldAnswer:
        """The series in 1/(l + ½) of a multipole at the particle, for a mode sum of your own.

        Args:
            orbit: The geodesic of the particle. The orbit is a dict of one pair: energy + r_min, energy
                + angular_momentum, velocity + impact_parameter, or p + e.
            t: Times since periapsis, in M. As a dict it has the keys from_, to, step.
            r: Schwarzschild radii on the chosen leg, in M. As a dict it has the keys from_, to, step.
            r_star: Tortoise radii on the chosen leg, in M. As a dict it has the keys from_, to, step.
            leg: The leg that radii refer to. The default is outbound.
            field: The field. The default is scalar.
            side: The side from which the field is taken at the particle. The default is inner for the
                scalar; gravity has only outer.
            order: The last power of 1/(l + ½): an even number up to 24 (dimensionless).
        """

    @route('/waveform', WaveformAnswer, lists=['u', 'modes'], defaults={'tolerance': 1e-06})
    def waveform(
        self,
        *,
        orbit: OrbitInput | Mapping[str, Any] | OrbitAnswer | GeodesicAnswer,
        u: ArrayLike | RangeInput | Mapping[str, Any],
        modes: Sequence[ModeNumbersInput | Mapping[str, Any]] | None = None,
        l_max: int | None = None,
        theta: float | None = None,
        phi: float | None = None,
        tolerance: float | None = 1e-06,
    ) -> WaveformAnswer:
        """The gravitational waves of a point mass at null infinity: the strain's modes, or both
        polarisations in a direction.

        Args:
            orbit: The geodesic of the mass. The orbit is a dict of one pair: energy + r_min, energy +
                angular_momentum, velocity + impact_parameter, or p + e.
            u: Retarded times t − r*, in M, where t = 0 is periapsis. As a dict it has the keys from_,
                to, step.
            modes: The modes wanted. With a direction, exactly these are summed.
            l_max: Stands for every mode with l from 2 to this, and m from −l to l (dimensionless).
            theta: The observer's angle from the orbital angular momentum, from 0 to π, in radians.
            phi: The observer's azimuth from periapsis, in the sense of the motion, in radians.
            tolerance: The error wanted, relative to the largest value in the answer (dimensionless).
        """
