// Stands in for Babylon's colour curves and white balance. Every scene has settings for both, and the app leaves them
// off, so nothing here is ever asked to grade a colour.

export class ColorCurves {}

export function ColorCurvesBind(): void {}

export function RegisterColorCurves(): void {}

export const MinTemperatureKelvin = 0;
export const MaxTintMagnitude = 0;

export const GetWhiteBalanceMatrix = (): number[] => [1, 0, 0, 0, 1, 0, 0, 0, 1];
