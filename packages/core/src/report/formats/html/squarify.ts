import { bytesOf } from "../../figures";

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

/**
 * Divides a box among items that added bytes, largest first, into boxes that are as square as a greedy choice makes them:
 * a strip along the shorter side takes one more box for as long as that improves its worst shape.
 */
export function squarify(items: readonly { bytesAdded: number }[], whole: Box): Box[] {
  const scale = (whole.width * whole.height) / bytesOf(items);
  const areas = items.map(({ bytesAdded }) => bytesAdded * scale);
  const boxes: Box[] = [];
  let { x, y, width, height } = whole;
  while (boxes.length < areas.length) {
    const first = boxes.length;
    const isUpright = width >= height;
    const side = isUpright ? height : width;
    const worstShape = (total: number, last: number): number =>
      Math.max((side ** 2 * areas[first]) / total ** 2, total ** 2 / (side ** 2 * areas[last]));

    let end = first + 1;
    let total = areas[first];
    while (end < areas.length && worstShape(total + areas[end], end) <= worstShape(total, end - 1))
      total += areas[end++];

    const thickness = total / side;
    let along = 0;
    for (const area of areas.slice(first, end)) {
      const length = area / thickness;
      boxes.push(
        isUpright
          ? { x, y: y + along, width: thickness, height: length }
          : { x: x + along, y, width: length, height: thickness },
      );
      along += length;
    }
    if (isUpright) [x, width] = [x + thickness, width - thickness];
    else [y, height] = [y + thickness, height - thickness];
  }
  return boxes;
}
