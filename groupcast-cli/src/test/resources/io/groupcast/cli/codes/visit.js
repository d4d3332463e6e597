// Uses each report in its frame as a reader would, and writes down what it shows, one "frame.key=value" a line.
addEventListener('load', () => {
  const lines = [];
  for (const frame of document.querySelectorAll('iframe')) {
    const note = (key, value) => lines.push(`${frame.name}.${key}=${encodeURIComponent(value)}`);
    try {
      visit(frame.contentWindow, frame.contentDocument, note);
    } catch (error) {
      note('error', error.stack);
    }
  }
  document.body.replaceChildren(Object.assign(document.createElement('pre'), {textContent: `\n${lines.join('\n')}\n`}));
});

function visit(view, page, note) {
  const all = selector => [...page.querySelectorAll(selector)];
  const marks = selector => page.querySelector(selector).getAttribute('d').split('M').length - 1;
  view.addEventListener('error', event => note('error', event.message));
  note('title', page.querySelector('h1').textContent);
  note('elements', all('script, img, b').length);
  note('requests', view.performance.getEntriesByType('resource').length);
  note('background', view.getComputedStyle(page.body).backgroundColor);
  note('overflow', page.documentElement.scrollWidth - page.documentElement.clientWidth);
  note('wants', marks('#instance path.wants'));
  note('has', marks('#instance path.has'));
  note('caption', page.querySelector('#instance .caption').textContent);
  note('receivers', all('#receiver option').map(option => option.textContent).join('\n'));
  for (const row of all('label.scheme')) {
    const width = selector => row.querySelector(selector)?.getBoundingClientRect().width ?? 0;
    note(`bar.${row.querySelector('input').value}`, (width('.floor') + width('.gap')) / width('.floor'));
  }

  const cells = page.querySelector('#instance .cells');
  const box = cells.getBoundingClientRect();
  cells.dispatchEvent(new view.MouseEvent('click', {clientX: box.right - 1, clientY: box.bottom - 1}));
  note('clicked', page.querySelector('#receiver').value);
  note('readout', page.querySelector('#instance .readout').textContent);

  const select = page.querySelector('#receiver');
  for (const radio of all('input[name=scheme]:enabled')) {
    radio.click();
    select.selectedIndex = select.length - 1;
    select.dispatchEvent(new view.Event('change'));
    note(`decoding.${radio.value}`, all('.equation.result').map(line => line.textContent).join('\n'));
  }
  page.querySelector('#instance .zoom input').click();
  note('labels', all('#instance .row-labels text').length);
}
