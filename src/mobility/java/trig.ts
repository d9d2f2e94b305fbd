export const { sin, cos } = Math;
