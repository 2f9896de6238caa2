// What the orbit shaders share. The graph is ranked by degree, and `arcData` has two words an arc: the opposite arc, and
// the triangles on it. The results are `COLUMN_COUNT` wide sums a vertex, and then from `dispatch.setting`,
// `FIELD_COUNT` words an arc. The host defines the columns and fields, and multiplies each column by its symmetry.

fn oppositeOf(arc: u32) -> u32 {
  return arcData[2u * arc];
}

fn trianglesOn(arc: u32) -> u32 {
  return arcData[2u * arc + 1u];
}

fn credit(v: u32, column: u32, amount: Wide) {
  addWideResult(2u * (v * COLUMN_COUNT + column), amount);
}

fn addOnArc(arc: u32, offset: u32, amount: Wide) {
  addResult(dispatch.setting + arc * FIELD_COUNT + offset, amount);
}

// The sum of a field over an arc and its opposite.
fn onEdge(arc: u32, offset: u32) -> u32 {
  return atomicLoad(&results[dispatch.setting + arc * FIELD_COUNT + offset]) +
    atomicLoad(&results[dispatch.setting + oppositeOf(arc) * FIELD_COUNT + offset]);
}

// The owner's matrix has a row of `owner.words` words for each place of its row: the places that that one is joined to.
fn matrixWord(place: u32, word: u32) -> u32 {
  return atomicLoad(&scratch[owner.matrix + place * owner.words + word]);
}
