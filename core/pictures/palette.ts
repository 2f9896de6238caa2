/** Okabe and Ito's colours, which stay distinct under each kind of colour blindness. */
export const PALETTE: readonly string[] = [
  "#0072b2",
  "#e69f00",
  "#009e73",
  "#d55e00",
  "#56b4e9",
  "#cc79a7",
  "#000000",
  "#f0e442",
];
