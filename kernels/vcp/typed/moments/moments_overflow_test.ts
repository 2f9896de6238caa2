import { agreementTest } from "../../../../testing/checked_kernels.ts";
import { hubProfiles } from "../../../../testing/hub_profiles.ts";

agreementTest("VCP 4 2 0: products around hubs", () => hubProfiles(4, 2));
