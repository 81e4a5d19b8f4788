// Lists the figures that lack an axis label, or whose drawing does not show every colour of its first panel.
return [...document.querySelectorAll("figure")].flatMap((element) => {
  const figure = JSON.parse(element.querySelector("script").textContent);
  const texts = [...element.querySelectorAll("svg text")].map((text) => text.textContent);
  const paths = [...element.querySelectorAll("svg path, svg polygon")];
  const labelled = (axis) => axis.label !== "" && texts.some((text) => text.startsWith(axis.label.slice(0, 8)));
  const painted = (layer) =>
    layer.mark === "cells"
      ? paths.length >= layer.x.length
      : paths.some((path) => ["fill", "stroke"].some((paint) => path.getAttribute(paint) === layer.colour));
  const broken = paths.some((path) => /NaN|Infinity/.test(path.outerHTML));
  const drawn = !broken && labelled(figure.x) && labelled(figure.y) && figure.panels[0].layers.every(painted);
  return drawn ? [] : [element.querySelector("h3").textContent];
});
