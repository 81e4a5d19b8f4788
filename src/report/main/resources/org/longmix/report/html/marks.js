// Turns one layer of a figure (see chart/Layer.java) into an ECharts series.
// A data item is [x, y, low, high, value]; categories are positions 0, 1, ... on a hidden numeric axis.
const marks = {
  points: (layer) => ({
    type: "scatter",
    symbol: layer.symbol,
    symbolSize: layer.faint || layer.x.length > 400 ? 4.5 : 7,
    itemStyle: { color: layer.colour, opacity: layer.faint || layer.x.length > 400 ? 0.5 : 0.85 },
    z: 4,
  }),

  line: (layer) => ({
    type: "line",
    symbol: layer.symbol,
    symbolSize: layer.faint ? 4 : 6,
    showAllSymbol: true,
    // Unseen symbols still answer the pointer.
    itemStyle: { color: layer.colour, opacity: layer.dotted || layer.x.length === 1 ? (layer.faint ? 0.5 : 1) : 0 },
    lineStyle: {
      color: layer.colour,
      width: layer.faint ? 1 : layer.bold ? 3.5 : 2,
      opacity: layer.faint ? 0.4 : 1,
      type: layer.dashed ? "dashed" : "solid",
    },
    emphasis: { itemStyle: { opacity: 1 }, lineStyle: { width: 3, opacity: 1 } },
    z: layer.bold ? 5 : 3,
  }),

  band: (layer) => ({
    ...custom(layer, (params, api, items) => {
      if (params.dataIndex > 0) return undefined;
      const edge = (index) => items.map((item) => api.coord([item[0], item[index]]));
      const points = [...edge(2), ...edge(3).reverse()];
      return { type: "polygon", shape: { points }, style: { fill: layer.colour, opacity: 0.16 } };
    }),
    silent: true,
    z: 1,
  }),

  intervals: (layer) =>
    custom(layer, (params, api, items) => {
      const [x, y, low, high] = items[params.dataIndex];
      if (low === null || high === null) return undefined;
      const [[x1, y1], [x2, y2]] = [low, high].map((end) => api.coord(layer.across ? [end, y] : [x, end]));
      const style = { stroke: layer.colour, lineWidth: layer.faint ? 1 : 2, opacity: layer.faint ? 0.45 : 1 };
      return { type: "line", shape: { x1, y1, x2, y2 }, style };
    }),

  // Low and high are the edges of a bar.
  bars: (layer) =>
    custom(layer, (params, api, items) => {
      const [, y, low, high] = items[params.dataIndex];
      const style = { fill: layer.colour, opacity: 0.7, stroke: "#fff", lineWidth: 0.5 };
      return { type: "rect", shape: box(api, [low, y], [high, 0]), style };
    }),

  cells: (layer) =>
    custom(layer, (params, api, items) => {
      const [x, y, , , value] = items[params.dataIndex];
      const shape = box(api, [x - 0.5, y - 0.5], [x + 0.5, y + 0.5]);
      const fill = value === null ? "#fff" : api.visual("color");
      const cell = { type: "rect", shape, style: { fill, stroke: "#fff", lineWidth: shape.width > 10 ? 1 : 0 } };
      if (value === null || shape.width < 30) return cell;
      const dark = echarts.color.lum(fill, 0) < 0.5;
      const text = layer.cellText(value);
      return {
        ...cell,
        textContent: { style: { text, fill: dark ? "#fff" : "#1d2630", fontSize: 11, fontFamily: FONT } },
        textConfig: { position: "inside" },
      };
    }),
};

// Outlines in a box 24 wide and 10 high. ECharts would stretch its own symbols to the legend's box.
const OUTLINES = {
  circle: "M7 5a5 5 0 0 1 10 0a5 5 0 0 1-10 0z",
  triangle: "M6 10L12 0L18 10z",
  rect: "M7 0h10v10h-10z",
  diamond: "M6 5L12 0L18 5L12 10z",
  solid: "M0 3.8h24v2.4h-24z",
  dashed: "M0 3.8h6v2.4h-6zM9 3.8h6v2.4h-6zM18 3.8h6v2.4h-6z",
  bar: "M0 0h24v10h-24z",
};

// What the legend shows for the layers that share a key.
function legendIcon(layers) {
  const line = layers.find((layer) => layer.mark === "line");
  const dots = layers.find((layer) => layer.mark === "points" || (layer.dotted && !layer.faint));
  const outline = (line ? OUTLINES[line.dashed ? "dashed" : "solid"] : "") + (dots ? OUTLINES[dots.symbol] : "");
  return { icon: `path://${outline || OUTLINES.bar}`, itemStyle: { color: layers[0].colour, opacity: 1, borderWidth: 0 } };
}

const FONT = "Segoe UI, Roboto, Helvetica Neue, Arial, sans-serif";

function box(api, corner, opposite) {
  const [[x1, y1], [x2, y2]] = [api.coord(corner), api.coord(opposite)];
  return { x: Math.min(x1, x2), y: Math.min(y1, y2), width: Math.abs(x2 - x1), height: Math.abs(y2 - y1) };
}

function custom(layer, draw) {
  return {
    type: "custom",
    clip: true,
    encode: { x: 0, y: 1 },
    itemStyle: { color: layer.colour },
    renderItem: (params, api) => draw(params, api, layer.items),
  };
}
