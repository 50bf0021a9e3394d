import { addProduct, ROW, ZERO_ROW } from "./layout";

function pathRow(path: usize, row: i32): usize {
  return row < 0 ? ZERO_ROW : path + <usize>row * ROW;
}

export function bridge(out: usize, normals: usize, rows: usize, weights: usize, steps: i32): void {
  for (let step = 0; step < steps; step++, rows += 12, weights += 24, normals += ROW) {
    const target = pathRow(out, load<i32>(rows));
    const left = pathRow(out, load<i32>(rows, 4));
    const right = pathRow(out, load<i32>(rows, 8));
    const leftWeight = v128.load64_splat(weights);
    const rightWeight = v128.load64_splat(weights, 8);
    const deviation = v128.load64_splat(weights, 16);
    for (let at: usize = 0; at < ROW; at += 16) {
      const ends = addProduct(f64x2.mul(leftWeight, v128.load(left + at)), rightWeight, v128.load(right + at));
      v128.store(target + at, addProduct(ends, deviation, v128.load(normals + at)));
    }
  }
}

/** Two rows of the matrix by eight paths at a time: the totals stay in registers, and each number loaded serves twice. */
function multiplyPairs(out: usize, matrix: usize, block: usize, rows: usize, columns: usize): void {
  const width = columns << 3;
  for (let lane: usize = 0; lane < ROW; lane += 64) {
    for (let row: usize = 0; row < rows; row += 2) {
      let upper0 = f64x2.splat(0);
      let upper1 = upper0,
        upper2 = upper0,
        upper3 = upper0;
      let lower0 = upper0,
        lower1 = upper0,
        lower2 = upper0,
        lower3 = upper0;
      let at = block + lane;
      for (let entry = matrix + row * width, end = entry + width; entry < end; entry += 8, at += ROW) {
        const upper = v128.load64_splat(entry);
        const lower = v128.load64_splat(entry + width);
        let values = v128.load(at);
        upper0 = addProduct(upper0, upper, values);
        lower0 = addProduct(lower0, lower, values);
        values = v128.load(at, 16);
        upper1 = addProduct(upper1, upper, values);
        lower1 = addProduct(lower1, lower, values);
        values = v128.load(at, 32);
        upper2 = addProduct(upper2, upper, values);
        lower2 = addProduct(lower2, lower, values);
        values = v128.load(at, 48);
        upper3 = addProduct(upper3, upper, values);
        lower3 = addProduct(lower3, lower, values);
      }
      const target = out + row * ROW + lane;
      v128.store(target, upper0);
      v128.store(target, upper1, 16);
      v128.store(target, upper2, 32);
      v128.store(target, upper3, 48);
      v128.store(target + ROW, lower0);
      v128.store(target + ROW, lower1, 16);
      v128.store(target + ROW, lower2, 32);
      v128.store(target + ROW, lower3, 48);
    }
  }
}

function multiplyRow(out: usize, row: usize, block: usize, columns: usize): void {
  for (let lane: usize = 0; lane < ROW; lane += 64) {
    let total0 = f64x2.splat(0);
    let total1 = total0,
      total2 = total0,
      total3 = total0;
    for (let entry = row, end = row + (columns << 3), at = block + lane; entry < end; entry += 8, at += ROW) {
      const weight = v128.load64_splat(entry);
      total0 = addProduct(total0, weight, v128.load(at));
      total1 = addProduct(total1, weight, v128.load(at, 16));
      total2 = addProduct(total2, weight, v128.load(at, 32));
      total3 = addProduct(total3, weight, v128.load(at, 48));
    }
    v128.store(out + lane, total0);
    v128.store(out + lane, total1, 16);
    v128.store(out + lane, total2, 32);
    v128.store(out + lane, total3, 48);
  }
}

export function multiply(out: usize, matrix: usize, block: usize, rows: usize, columns: usize): void {
  const paired = rows & ~1;
  multiplyPairs(out, matrix, block, paired, columns);
  if (paired < rows) multiplyRow(out + paired * ROW, matrix + ((paired * columns) << 3), block, columns);
}

export function addOuter(out: usize, block: usize, column: usize, row: usize, rows: usize): void {
  for (let index: usize = 0; index < rows; index++, out += ROW, block += ROW) {
    const weight = v128.load64_splat(column + (index << 3));
    for (let at: usize = 0; at < ROW; at += 32) {
      v128.store(out + at, addProduct(v128.load(block + at), weight, v128.load(row + at)));
      v128.store(out + at, addProduct(v128.load(block + at, 16), weight, v128.load(row + at, 16)), 16);
    }
  }
}

export function product(out: usize, left: usize, right: usize, rows: usize): void {
  for (let at: usize = 0, end = rows * ROW; at < end; at += 32) {
    v128.store(out + at, f64x2.mul(v128.load(left + at), v128.load(right + at)));
    v128.store(out + at, f64x2.mul(v128.load(left + at, 16), v128.load(right + at, 16)), 16);
  }
}

export function highest(out: usize, block: usize, scales: usize, offsets: usize, rows: usize): void {
  for (let at: usize = 0; at < ROW; at += 16) v128.store(out + at, f64x2.splat(-Infinity));
  for (let index: usize = 0; index < rows; index++, block += ROW) {
    const scale = v128.load64_splat(scales + (index << 3));
    const offset = v128.load64_splat(offsets + (index << 3));
    for (let at: usize = 0; at < ROW; at += 32) {
      v128.store(out + at, f64x2.pmax(v128.load(out + at), addProduct(offset, scale, v128.load(block + at))));
      v128.store(
        out + at,
        f64x2.pmax(v128.load(out + at, 16), addProduct(offset, scale, v128.load(block + at, 16))),
        16,
      );
    }
  }
}
