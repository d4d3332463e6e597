'use strict';

// Draws a matrix of marks as SVG. Each kind of mark has its own shape and is one path, so that a million cells stay quick.

const LARGEST_CELL = 34;
const LABELLED_CELL = 11;
const ENLARGED_CELL = 24;
const LEAST_WIDTH = 120;
const LONGEST_LABEL = 16;
const LETTER_WIDTH = 6.6;

const SHAPES = {
  has(x, y, w, h) {
    const side = 0.6 * Math.min(w, h);
    return side < 3 ? rectangle(x, y, w, h) : rectangle(x + (w - side) / 2, y + (h - side) / 2, side, side);
  },
  other(x, y, w, h) {
    const r = round(Math.max(0.6, Math.min(w, h) * (w < 5 ? 0.5 : 0.28)));
    return `M${round(x + w / 2)} ${round(y + h / 2 - r)}l${r} ${r}l${-r} ${r}l${-r} ${-r}z`;
  },
  wants(x, y, w, h) {
    const r = round(Math.max(1.8, Math.min(w, h) * 0.38));
    return `M${round(x + w / 2 - r)} ${round(y + h / 2)}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;
  },
};

function round(length) {
  return Math.round(length * 100) / 100;
}

function rectangle(x, y, w, h) {
  return `M${round(x)} ${round(y)}h${round(w)}v${round(h)}h${-round(w)}z`;
}

function svg(tag, attributes, ...children) {
  const node = document.createElementNS('http://www.w3.org/2000/svg', tag);
  Object.entries(attributes).forEach(([name, value]) => node.setAttribute(name, value));
  node.append(...children);
  return node;
}

function html(tag, className, ...children) {
  const node = Object.assign(document.createElement(tag), {className});
  node.append(...children);
  return node;
}

function shorten(label) {
  const letters = [...label];
  return letters.length <= LONGEST_LABEL ? label : letters.slice(0, LONGEST_LABEL - 1).join('') + '…';
}

function labelRoom(labels) {
  return 12 + LETTER_WIDTH * labels.reduce((most, label) => Math.max(most, Math.min(label.length, LONGEST_LABEL)), 0);
}

/** Splits ascending numbers into [first, count] runs. */
function runs(numbers) {
  const found = [];
  for (const number of numbers) {
    const last = found[found.length - 1];
    if (last && last[0] + last[1] === number) last[1]++;
    else found.push([number, 1]);
  }
  return found;
}

/**
 * Fills a figure's section. The grid has rowLabels, columnLabels, marks(row) giving {column, kind, text}, blocks of
 * {firstRow, rowCount, columns}, isChosen(row), describe(row, column) and perhaps choose(row).
 */
function drawGrid(section, grid) {
  const holder = section.querySelector('.grid');
  const zoom = section.querySelector('.zoom input');
  const rows = grid.rowLabels.length;
  const columns = grid.columnLabels.length;
  const left = labelRoom(grid.rowLabels);
  const top = labelRoom(grid.columnLabels);
  const fitted = Math.min(LARGEST_CELL, Math.max(LEAST_WIDTH, holder.offsetWidth - left - 18) / columns);
  const roomyHeight = Math.max(0.8 * innerHeight, 420) - top - 2;
  zoom.parentElement.hidden = fitted >= ENLARGED_CELL && rows * ENLARGED_CELL <= roomyHeight;
  const enlarged = zoom.checked && !zoom.parentElement.hidden;
  const w = enlarged ? ENLARGED_CELL : fitted;
  const h = enlarged ? ENLARGED_CELL : Math.max(1, Math.min(Math.max(w, LABELLED_CELL + 3), roomyHeight / rows));

  const cells = drawCells(grid, w, h);
  const cellAt = event => {
    const box = cells.getBoundingClientRect();
    const within = (offset, size, count) => Math.max(0, Math.min(count - 1, Math.floor(offset / size)));
    return [within(event.clientY - box.top, h, rows), within(event.clientX - box.left, w, columns)];
  };
  const describe = event => { section.querySelector('.readout').textContent = grid.describe(...cellAt(event)); };
  cells.addEventListener('pointermove', describe);
  cells.addEventListener('click', event => {
    describe(event);
    grid.choose?.(cellAt(event)[0]);
  });

  const rowLabels = svg('svg', {class: 'row-labels', width: left, height: rows * h});
  eachLabel(grid.rowLabels, h, (label, y, row) => rowLabels.append(
      svg('text', {x: left - 6, y, 'text-anchor': 'end', class: grid.isChosen(row) ? 'chosen-label' : ''}, label)));
  const columnLabels = svg('svg', {class: 'column-labels', width: columns * w, height: top});
  eachLabel(grid.columnLabels, w, (label, x) => columnLabels.append(
      svg('text', {transform: `translate(${x} ${top - 5}) rotate(-90)`}, label)));
  holder.replaceChildren(html('div', 'sheet', html('div', 'corner'), columnLabels, rowLabels, cells));
}

/** Visits every label that there is room for. */
function eachLabel(labels, size, visit) {
  const step = size >= LABELLED_CELL ? 1 : Math.ceil(2 * LABELLED_CELL / size);
  for (let i = Math.floor(step / 2); i < labels.length - Math.floor(step / 4); i += step) {
    visit(shorten(labels[i]), round((i + 0.5) * size), i);
  }
}

function drawCells(grid, w, h) {
  const width = grid.columnLabels.length * w;
  const height = grid.rowLabels.length * h;
  const paths = {block: [], chosen: [], rules: [rectangle(0.5, 0.5, width - 1, height - 1)], has: [], other: [], wants: []};
  const texts = svg('g', {});
  const roomForText = Math.min(w, h) >= ENLARGED_CELL - 4 && grid.rowLabels.length * grid.columnLabels.length <= 20000;
  for (const block of grid.blocks) {
    for (const [first, count] of runs(block.columns)) {
      paths.block.push(rectangle(first * w, block.firstRow * h, count * w, block.rowCount * h));
    }
  }
  if (Math.min(w, h) >= LABELLED_CELL) {
    grid.rowLabels.forEach((_, row) => paths.rules.push(`M0 ${round(row * h)}h${width}`));
    grid.columnLabels.forEach((_, column) => paths.rules.push(`M${round(column * w)} 0v${height}`));
  }
  for (const [first, count] of runs([...grid.rowLabels.keys()].filter(grid.isChosen))) {
    paths.chosen.push(rectangle(0.5, first * h, width - 1, count * h));
  }
  grid.rowLabels.forEach((_, row) => {
    for (const {column, kind, text} of grid.marks(row)) {
      paths[kind].push(SHAPES[kind](column * w, row * h, w, h));
      if (text && roomForText) {
        const attributes = {class: 'coefficient', x: (column + 0.5) * w, y: (row + 0.5) * h};
        texts.append(svg('text', text.length > 3 ? {...attributes, textLength: w - 2, lengthAdjust: 'spacingAndGlyphs'} : attributes, text));
      }
    }
  });
  const layers = Object.entries(paths).map(([kind, parts]) => svg('path', {class: kind, d: parts.join('')}));
  return svg('svg', {class: 'cells', width, height, role: 'img', 'aria-label': grid.summary}, ...layers, texts);
}
