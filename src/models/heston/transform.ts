// The joint transform of a step's log return X, net of the forward's, and the variance v′ at its end:
//   E exp(s·X + b·v′) = exp(A + B·v),   B′ = ½σ²B² − βB + c,   A′ = κθB,   β = κ − ρσs,   c = (s² − s)/2.
// The solution is that of Albrecher, Mayer, Schoutens and Tistaert 2007, whose logarithm keeps to one branch. It is
// arranged never to divide by σ, so that it tends to the lognormal law without losing digits.
import type { Heston } from "./parameters";

/** Complex numbers are pairs of fields here, since a block of policies solves this millions of times. */
export class StepTransform {
  /** A and B, after `solve`. */
  constantReal = 0;
  constantImaginary = 0;
  slopeReal = 0;
  slopeImaginary = 0;

  private time = 0;
  private betaReal = 0;
  private betaImaginary = 0;
  private sourceReal = 0;
  private sourceImaginary = 0;
  /** β − d, for d = √(β² − 2σ²c). */
  private gapReal = 0;
  private gapImaginary = 0;
  /** κθ·(β − d)/σ², which is A′ in the long run. */
  private limitReal = 0;
  private limitImaginary = 0;
  /** (1 − exp(−d·time))/d. */
  private spanReal = 0;
  private spanImaginary = 0;

  constructor(private readonly heston: Heston) {}

  /** Sets s and the step's length in years. */
  prepare(real: number, imaginary: number, time: number): void {
    const { meanReversion, longVariance, volOfVol, correlation } = this.heston;
    const [square, pull] = [volOfVol * volOfVol, meanReversion * longVariance];
    const betaReal = (this.betaReal = meanReversion - correlation * volOfVol * real);
    const betaImaginary = (this.betaImaginary = -correlation * volOfVol * imaginary);
    const sourceReal = (this.sourceReal = (real * real - imaginary * imaginary - real) / 2);
    const sourceImaginary = (this.sourceImaginary = imaginary * (real - 0.5));
    this.time = time;

    const x = betaReal * betaReal - betaImaginary * betaImaginary - 2 * square * sourceReal;
    const y = 2 * (betaReal * betaImaginary - square * sourceImaginary);
    const size = Math.sqrt(x * x + y * y);
    const larger = Math.sqrt((size + Math.abs(x)) / 2);
    const smaller = larger > 0 ? y / (2 * larger) : 0;
    const rootReal = x >= 0 ? larger : Math.abs(smaller);
    const rootImaginary = x >= 0 ? smaller : y < 0 ? -larger : larger;

    const [sumReal, sumImaginary] = [betaReal + rootReal, betaImaginary + rootImaginary];
    const sumSquare = sumReal * sumReal + sumImaginary * sumImaginary;
    if (sumSquare > size / 4) {
      const ratioReal = (2 * (sourceReal * sumReal + sourceImaginary * sumImaginary)) / sumSquare;
      const ratioImaginary = (2 * (sourceImaginary * sumReal - sourceReal * sumImaginary)) / sumSquare;
      this.gapReal = square * ratioReal;
      this.gapImaginary = square * ratioImaginary;
      this.limitReal = pull * ratioReal;
      this.limitImaginary = pull * ratioImaginary;
    } else {
      this.gapReal = betaReal - rootReal;
      this.gapImaginary = betaImaginary - rootImaginary;
      this.limitReal = square > 0 ? (pull * this.gapReal) / square : 0;
      this.limitImaginary = square > 0 ? (pull * this.gapImaginary) / square : 0;
    }

    const fall = Math.expm1(-rootReal * time);
    const [sine, cosine] = [Math.sin((rootImaginary * time) / 2), Math.cos((rootImaginary * time) / 2)];
    const [lostReal, lostImaginary] = [2 * sine * sine * (1 + fall) - fall, 2 * sine * cosine * (1 + fall)];
    this.spanReal = size > 0 ? (lostReal * rootReal + lostImaginary * rootImaginary) / size : time;
    this.spanImaginary = size > 0 ? (lostImaginary * rootReal - lostReal * rootImaginary) / size : 0;
  }

  /** Finds A and B for that b. */
  solve(real: number, imaginary: number): void {
    const { meanReversion, longVariance, volOfVol } = this.heston;
    const { spanReal, spanImaginary, limitReal, limitImaginary } = this;
    const [square, pull] = [volOfVol * volOfVol, meanReversion * longVariance];
    // A martingale stays at 1, but where β is negative rounding would carry it away.
    if (real === 0 && imaginary === 0 && this.sourceReal === 0 && this.sourceImaginary === 0) {
      this.constantReal = this.constantImaginary = this.slopeReal = this.slopeImaginary = 0;
      return;
    }

    // With q = span·(σ²b − gap)/2:  B = b + span·B′(0)/(1 − q),  A = limit·time − (κθb − limit)·span·ln(1 − q)/q.
    const [halfReal, halfImaginary] = [
      (square * real - this.gapReal) / 2,
      (square * imaginary - this.gapImaginary) / 2,
    ];
    const qReal = spanReal * halfReal - spanImaginary * halfImaginary;
    const qImaginary = spanReal * halfImaginary + spanImaginary * halfReal;
    const qSquare = qReal * qReal + qImaginary * qImaginary;
    const restSquare = (1 - qReal) * (1 - qReal) + qImaginary * qImaginary;

    const factorReal = (square * real) / 2 - this.betaReal;
    const factorImaginary = (square * imaginary) / 2 - this.betaImaginary;
    const rateReal = factorReal * real - factorImaginary * imaginary + this.sourceReal;
    const rateImaginary = factorReal * imaginary + factorImaginary * real + this.sourceImaginary;
    const dampedReal = (spanReal * (1 - qReal) - spanImaginary * qImaginary) / restSquare;
    const dampedImaginary = (spanImaginary * (1 - qReal) + spanReal * qImaginary) / restSquare;
    this.slopeReal = real + rateReal * dampedReal - rateImaginary * dampedImaginary;
    this.slopeImaginary = imaginary + rateReal * dampedImaginary + rateImaginary * dampedReal;

    const logReal = (qSquare < 0.25 ? Math.log1p(qSquare - 2 * qReal) : Math.log(restSquare)) / 2;
    const logImaginary = Math.atan2(-qImaginary, 1 - qReal);
    const ratioReal = qSquare > 1e-200 ? -(logReal * qReal + logImaginary * qImaginary) / qSquare : 1;
    const ratioImaginary = qSquare > 1e-200 ? -(logImaginary * qReal - logReal * qImaginary) / qSquare : 0;
    const lengthReal = spanReal * ratioReal - spanImaginary * ratioImaginary;
    const lengthImaginary = spanReal * ratioImaginary + spanImaginary * ratioReal;
    const [startReal, startImaginary] = [pull * real - limitReal, pull * imaginary - limitImaginary];
    this.constantReal = limitReal * this.time + startReal * lengthReal - startImaginary * lengthImaginary;
    this.constantImaginary = limitImaginary * this.time + startReal * lengthImaginary + startImaginary * lengthReal;
  }
}

/** One of successive steps. Its log return counts `weight`·s + `tilt` times in the exponent. */
export interface WeightedStep {
  /** Years on the model's own clock. */
  readonly time: number;
  readonly weight: number;
  readonly tilt?: number;
}

/** Writes E exp(Σ (weight·s + tilt)·X) over steps that start today, at s = real + i·imaginary. */
export function transformOfSum(
  heston: Heston,
  steps: readonly WeightedStep[],
): (real: number, imaginary: number, value: Float64Array) => void {
  const step = new StepTransform(heston);
  return (real, imaginary, value) => {
    let [logSize, angle] = [0, 0];
    step.slopeReal = step.slopeImaginary = 0;
    for (let at = steps.length - 1; at >= 0; at--) {
      const { time, weight, tilt = 0 } = steps[at];
      step.prepare(weight * real + tilt, weight * imaginary, time);
      step.solve(step.slopeReal, step.slopeImaginary);
      logSize += step.constantReal;
      angle += step.constantImaginary;
    }
    const size = Math.exp(logSize + step.slopeReal * heston.variance);
    angle += step.slopeImaginary * heston.variance;
    value[0] = size * Math.cos(angle);
    value[1] = size * Math.sin(angle);
  };
}
