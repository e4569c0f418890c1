// Turns each figure's image into a chart. Labels reach the page only through
// textContent and the canvas, so they never act as markup.
(() => {
  "use strict";

  const element = (tag, style, text) => {
    const made = document.createElement(tag);
    made.style.cssText = style;
    made.textContent = text ?? "";
    return made;
  };

  // Resolves to ECharts: the page's own, or else the copy that Jupyter serves.
  const library = (file) => {
    if (window.echarts) return Promise.resolve(window.echarts);
    const config = document.getElementById("jupyter-config-data");
    const base = config ? JSON.parse(config.textContent).baseUrl : document.body.dataset.baseUrl;
    if (!base) return Promise.reject(new Error("the page has no ECharts"));
    return (window.mislabECharts ??= fetch(`${base}kernelspecs/mislab/${file}`)
      .then((reply) => (reply.ok ? reply.text() : Promise.reject(new Error(reply.statusText))))
      .then((source) => {
        // Hiding the module loaders makes the script set window.echarts.
        new Function("define", "exports", "module", source)();
        return window.echarts;
      }));
  };

  const number = (x) => x.toLocaleString("en-US", { maximumSignificantDigits: 7 }).replace("-", "−");

  const scientific = (x) => {
    if (x === 0) return "0";
    const [digits, exponent] = Number(x.toPrecision(6)).toExponential().split(/e\+?/);
    const power = `10${exponent.replace(/./g, (c) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[c] ?? "⁻")}`;
    return digits === "1" ? power : `${digits}×${power}`;
  };

  // Sets the paper's subscripts and fitted exponents in ECharts' rich text. A word
  // joiner after each brace keeps a label's own from being read as that.
  const typeset = (text) =>
    text
      .replaceAll("{", "{\u2060")
      .replace(/([CD]\d)(β₀|ᵢ)/g, (_, name, variant) => `${name}{sub|${variant.replace("ᵢ", "i")}}`)
      .replace(/\bn\^(−?\d+\.\d\d)/g, "n{sup|$1}");
  const richStyles = (size) => ({
    sub: { fontSize: 0.9 * size, fontStyle: "italic", padding: [0.45 * size, 0, 0, 0] },
    sup: { fontSize: 0.8 * size, padding: [0, 0, 0.6 * size, 0] },
  });

  const tooltip = ({ data, seriesName, value }) => {
    const text = data.tip ?? (data.name || [seriesName, `${number(value[0])}; ${number(value[1])}`, value[2]].join("\n"));
    return element("div", "white-space:pre-line;font-size:12px", text.trim());
  };

  // Returns about five round numbers for an axis that has been zoomed.
  const roundTicks = (low, high, log) => {
    const within = (values) => values.map((v) => Number(v.toPrecision(12))).filter((v) => v >= low && v <= high);
    const from = (first, count) => Array.from({ length: count }, (_, i) => first + i);
    if (log && high / low > 6) {
      const powers = from(Math.floor(Math.log10(low)), Math.ceil(Math.log10(high / low)) + 2);
      const stride = Math.ceil(powers.length / 8);
      return within(powers.filter((p) => p % stride === 0).flatMap((p) => (high / low > 300 ? [1] : [1, 2, 5]).map((k) => k * 10 ** p)));
    }
    const unit = 10 ** Math.floor(Math.log10((high - low) / 5));
    const step = unit * [1, 2, 5, 10].find((k) => (high - low) / (k * unit) <= 5.5);
    return within(from(Math.floor(low / step), 8).map((k) => k * step));
  };

  // ECharts 5.4 has no option for the places of ticks. So before each drawing, an
  // axis that lists those of the saved figure has its scale answer with them.
  const placeTicks = (echarts) => {
    if (echarts.mislabTicks) return;
    echarts.mislabTicks = true;
    const place = ({ option: { ticks, min, max, type, axisLabel }, axis: { scale } }) => {
      if (!ticks) return;
      axisLabel.showMinLabel = axisLabel.showMaxLabel = true;
      // A log scale would round its ends to the decimals of its data, and cut error bars there.
      scale._fixMin = scale._fixMax = false;
      const [low, high] = scale.getExtent();
      const share = type === "log" ? Math.log(high / low) / Math.log(max / min) : (high - low) / (max - min);
      const values = share > 0.99 ? ticks.map(([at]) => at) : roundTicks(low, high, type === "log");
      scale.getTicks = () => values.map((value) => ({ value }));
    };
    echarts.registerVisual((model) => ["xAxis", "yAxis"].forEach((kind) => model.eachComponent(kind, place)));
    echarts.registerVisual((model) => model.eachSeries(mendShapes));
  };

  // Nor has it options to start a bar at the edge of a log axis, rather than at 1, or
  // to leave the cap off a whisker that is cut.
  const mendShapes = (series) => {
    const axis = series.coordinateSystem?.getAxis?.("x");
    if (!axis?.model.option.ticks || !["bar", "boxplot"].includes(series.subType)) return;
    const [data, edge] = [series.getData(), axis.getGlobalExtent()[0]];
    data.each((i) => {
      const shape = data.getItemLayout(i);
      if (series.subType === "bar" && axis.type === "log") Object.assign(shape, { x: edge, width: shape.x + shape.width - edge });
      data.getRawDataItem(i).cut?.forEach((cut, k) => cut && shape.ends.fill(shape.ends[4 + 2 * k], 8 + 2 * k, 10 + 2 * k));
    });
  };

  const addNetwork = (series) => {
    const { nodes, names, edges, order, values } = series.network;
    const degrees = nodes.map(() => 0);
    for (const v of edges.flat()) degrees[v]++;
    series.data = order.map((v) => ({
      id: `${v}`,
      name: names[v],
      value: nodes[v].slice(0, 2),
      category: nodes[v][2],
      tip: `Node ${names[v]}, degree ${degrees[v]}\n${values?.[v] ?? series.categories[nodes[v][2]].name ?? ""}`,
    }));
    series.links = edges.map(([u, v]) => ({ source: `${u}`, target: `${v}`, tip: `Edge ${names[u]} – ${names[v]}` }));
    series.emphasis = { focus: edges.length < 2000 ? "adjacency" : "none", label: { show: series.categories[0].label.show } };
    series.blur = { itemStyle: { opacity: 0.35 }, lineStyle: { opacity: 0.35 } };
  };

  const complete = (option) => {
    option.tooltip = { formatter: tooltip, confine: true };
    const rich = richStyles(option.textStyle.fontSize);
    for (const legend of option.legend) {
      const wrapped = new Map(Object.entries(legend.wrapped));
      legend.formatter = (name) => typeset(wrapped.get(name) ?? name);
      legend.textStyle.rich = rich;
    }
    for (const axes of [option.xAxis, option.yAxis]) {
      axes.forEach((changes, i) => (axes[i] = Object.fromEntries(Object.entries(structuredClone({ ...axes[i - 1], ...changes })).filter(([, value]) => value !== null))));
    }
    for (const axis of [...option.xAxis, ...option.yAxis]) {
      const labels = new Map(axis.ticks);
      if (axis.type === "category") Object.assign(axis.axisLabel, { formatter: typeset, rich });
      else axis.axisLabel.formatter = (x) => labels.get(x) ?? (axis.scientific ? scientific : number)(x);
    }
    const end = (coord, cut) => (cut ? { coord, symbol: "none" } : { coord });
    for (const series of option.series) {
      if (series.network) addNetwork(series);
      if (series.intervals) series.markLine.data = series.intervals.map(([x0, y0, x1, y1, cut0, cut1]) => [end([x0, y0], cut0), end([x1, y1], cut1)]);
    }
    return option;
  };

  // Returns a function that draws the configuration after so many steps, and
  // describes the last of them. A fault's strikes count among the steps.
  const painter = (chart, series, { steps, ending, ringColor, strikes = {} }) => (position) => {
    const struck = Object.keys(strikes).map(Number);
    const past = struck.filter((step) => step < position);
    const isStrike = past.at(-1) === position - 1;
    const changed = past.findLast((step) => strikes[step]);
    const network = strikes[changed] ?? series.network;
    const { nodes, names } = network;
    const current = nodes.map((node) => [...node]);
    const state = (category) => series.categories[category].name;
    const last = steps[position - 1] ?? [];
    for (const step of steps.slice(changed ?? 0, Math.max(position - 1, 0))) for (const [v, to] of step) current[v][2] = to;
    const change = (v, to) => (isStrike && current[v][2] === to ? "" : ` (${state(current[v][2])} → ${state(to)})`);
    const moves = last.map(([v, to, rule]) => `${rule} at ${names[v]}${change(v, to)}`);
    for (const [v, to] of last) current[v][2] = to;

    const next = { ...series, network: { ...network, nodes: current } };
    addNetwork(next);
    const rings = {
      type: "scatter",
      silent: true,
      symbolSize: series.symbolSize,
      itemStyle: { color: "transparent", borderColor: ringColor, borderWidth: 2, borderType: isStrike ? "dotted" : "solid", opacity: 1 },
      data: last.map(([v]) => nodes[v].slice(0, 2)),
    };
    chart.setOption({ series: [next, rings] });

    const more = moves.length > 4 ? ` and ${moves.length - 4} more` : "";
    const title = isStrike ? `Strike ${past.length} of ${struck.length}` : `Step ${position - past.length} of ${steps.length - struck.length}`;
    const text = position ? `${title}: ${moves.slice(0, 4).join(", ") || "no node changes"}${more}` : "Start";
    return position === steps.length ? `${text}. Outcome: ${ending}.` : text;
  };

  const player = (paint, { steps, cycleStart }) => {
    const bar = element("div", "display:flex;gap:4px;align-items:center;padding:4px");
    const status = element("div", "min-height:2.8em;padding:0 4px;font-size:12px");
    const slider = element("input", "flex:1;min-width:0");
    Object.assign(slider, { type: "range", min: 0, max: steps.length, ariaLabel: "Step" });
    status.className = "mislab-status";
    let position = 0;
    let timer;
    const go = (to) => {
      slider.value = position = to;
      status.textContent = paint(position);
    };
    // The end of a livelock is the start of its cycle.
    const following = () => (position < steps.length ? position + 1 : cycleStart < 0 ? position : cycleStart + 1);
    const pause = () => {
      timer = clearInterval(timer);
      play.textContent = "Play";
    };
    const tick = () => {
      go(following());
      if (!bar.isConnected || (position === steps.length && cycleStart < 0)) pause();
    };
    const button = (text, action) => {
      const made = element("button", "min-width:4.2em;font:inherit;font-size:12px;cursor:pointer", text);
      made.onclick = action;
      return bar.appendChild(made);
    };
    const jump = (to) => () => {
      pause();
      go(to());
    };
    const play = button("Play", () => {
      if (timer) return pause();
      if (position === steps.length && cycleStart < 0) go(0);
      play.textContent = "Pause";
      timer = setInterval(tick, Math.min(Math.max(20000 / steps.length, 60), 800));
    });
    button("Back", jump(() => Math.max(position - 1, 0)));
    button("Step", jump(following));
    slider.oninput = jump(() => Number(slider.value));
    bar.append(slider);
    go(0);
    return [bar, status];
  };

  // Loads the chart's own font, and puts it first wherever a font is named.
  const withFont = async (figure) => {
    if (!figure.font) return figure;
    const { name, data } = figure.font;
    await new FontFace(name, `url(data:font/ttf;base64,${data})`).load().then((font) => document.fonts.add(font), console.info);
    return JSON.parse(JSON.stringify(figure), (key, value) => (key === "fontFamily" ? `${name},${value}` : value));
  };

  const draw = (root, { width, height, note, option, replay, own }, echarts) => {
    const font = option.textStyle?.fontFamily ?? "sans-serif";
    const card = element("div", `max-width:${width}px;background:#fff;color:#222;color-scheme:light`);
    card.style.fontFamily = font;
    // MathJax must not read dollar signs in labels as formulas.
    card.className = "tex2jax_ignore mathjax_ignore";
    const frame = card.appendChild(element("div", `overflow:hidden;aspect-ratio:${width}/${height}`));
    const host = frame.appendChild(element("div", `width:${width}px;height:${height}px;transform-origin:0 0`));
    host.className = "mislab-chart";
    placeTicks(echarts);
    const chart = echarts.init(host, null, { width, height });
    chart.setOption(own ? option : complete(option));
    new ResizeObserver(() => (host.style.transform = `scale(${frame.clientWidth / width || 1})`)).observe(frame);
    // The wheel scrolls the page, and zooms only with Ctrl.
    frame.addEventListener("wheel", (event) => event.ctrlKey || event.stopPropagation(), { capture: true, passive: true });
    frame.ondblclick = () => chart.dispatchAction({ type: "dataZoom", start: 0, end: 100 });
    if (replay) card.append(...player(painter(chart, option.series[0], replay), replay));
    const footer = card.appendChild(element("div", "padding:2px 4px 4px;font-size:11px;line-height:1.3;color:#555", `${note} `));
    if (!own && option.dataZoom) footer.append(element("span", "color:#767676;font-style:italic", "Ctrl+wheel zooms; a double click resets."));
    root.append(card);
    root.firstElementChild.style.display = "none";
  };

  for (const root of document.querySelectorAll(".mislab-figure:not([data-state])")) {
    // Jupyter strips the data from an output that it does not trust.
    const data = root.querySelector('script[type="application/json"]');
    if (!data) continue;
    root.dataset.state = "loading";
    const figure = JSON.parse(data.textContent);
    Promise.all([withFont(figure), library(figure.script)])
      .then(([figure, echarts]) => {
        draw(root, figure, echarts);
        root.dataset.state = "live";
      })
      .catch((reason) => {
        root.dataset.state = "static";
        console.info("mislab: the figure stays an image:", reason);
      });
  }
})();
