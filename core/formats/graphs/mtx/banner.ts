export const MTX_BANNER = /^\s*%%? ?MatrixMarket(\s|$)/i;
