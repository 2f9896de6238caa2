import type { Relation } from "./relation.ts";
import { barcode } from "./relations/barcode.ts";
import { coordination } from "./relations/coordination.ts";
import { isomorphism } from "./relations/isomorphism.ts";
import { ringProfile } from "./relations/ring_profile.ts";
import { shellCount } from "./relations/shell_count.ts";

/** Every equivalence relation, by type. */
export const RELATIONS: readonly Relation[] = [isomorphism, barcode, ringProfile, coordination, shellCount];
