import { ClassTable } from "../../../core/swatches/class_table.ts";
import { bondGraphOf } from "../../../core/swatches/classify.ts";
import { agreementTest } from "../../../testing/checked_kernels.ts";
import { joinedHubs, MANY } from "../../../testing/graphs.ts";
import { portableClassifier } from "./host.ts";

for (const kind of ["rooted form", "unrooted form", "barcode"] as const) {
  agreementTest(`${kind}: a large star with the largest colours`, () => {
    const colours = Int32Array.from({ length: MANY + 1 }, (_, v) => 2 ** 31 - 1 - v % 3);
    const [table, classes] = [new ClassTable(), new Int32Array(2)];
    portableClassifier({ ...bondGraphOf(joinedHubs(1)), colours }, 2, kind)(Int32Array.of(0, 1), table, classes);
    return [...classes].map((number) => table.codeOf(number));
  });
}
