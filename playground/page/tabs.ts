import { byId } from './dom.ts';

/** One tab stop for the whole list, and arrow keys within it. */
export function enableTabs(list: HTMLElement): void {
  const tabs = [...list.querySelectorAll<HTMLElement>('[role=tab]')];
  const choose = (chosen: HTMLElement): void => {
    for (const tab of tabs) {
      tab.ariaSelected = String(tab === chosen);
      tab.tabIndex = tab === chosen ? 0 : -1;
      // A panel takes the focus too, so that keys can scroll it.
      Object.assign(byId(tab.getAttribute('aria-controls') ?? ''), { hidden: tab !== chosen, tabIndex: 0 });
    }
  };
  for (const [i, tab] of tabs.entries()) {
    const neighbours: Record<string, number> = {
      ArrowLeft: i - 1,
      ArrowRight: (i + 1) % tabs.length,
      Home: 0,
      End: -1,
    };
    tab.addEventListener('click', () => choose(tab));
    tab.addEventListener('keydown', (event) => {
      const next = event.key in neighbours ? tabs.at(neighbours[event.key]) : undefined;
      if (!next) return;
      event.preventDefault();
      choose(next);
      next.focus();
    });
  }
  choose(tabs[0]);
}
