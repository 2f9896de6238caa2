// What `sites` found in one input, as plain data.

/** Of the row that follows a measure's largest value. */
export const [ALL_SPECIES, LARGEST] = ["all", "largest"];

/** One value of one measure, among one species. */
export interface SiteShare {
  /** The measure's name. */
  readonly measure: string;
  /** The element, or the label where that names none. */
  readonly species: string;
  /** As the table spells it. */
  readonly value: string;
  /** The mean number of such atoms in a frame. */
  readonly count: number;
  /** The mean over the frames of their share, from 0 to 1, among the atoms of that species. */
  readonly share: number;
  /** The share's standard deviation over the frames; unknown for one frame. */
  readonly sd: number | undefined;
}

/** One value over the frames of `SiteSummary.seriesFrames`, with 0 where a frame lacks it. */
export interface SiteSeries extends Pick<SiteShare, "measure" | "species" | "value"> {
  readonly counts: readonly number[];
  readonly shares: readonly number[];
}

export interface SiteSummary {
  readonly name: string;
  readonly frames: number;
  /** By measure, species and value, each in its order. */
  readonly rows: readonly SiteShare[];
  /** The file's numbers of some evenly spaced frames: all, or at most `SERIES_FRAMES`. */
  readonly seriesFrames: readonly number[];
  /** In the order of `rows`, but a measure that follows its largest value has that one series. */
  readonly series: readonly SiteSeries[];
}
