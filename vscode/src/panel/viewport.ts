// Zooms and pans the picture in a scrolling element.

const SMALLEST = 0.05;
const LARGEST = 8;

/** A pointer that has moved further than this is dragging, and not clicking. */
const DRAG_PIXELS = 4;

export class Viewport {
  /** Undefined while the picture is made to fit. */
  private scale?: number;
  private dragged = false;

  constructor(private readonly frame: HTMLElement) {
    frame.addEventListener("wheel", (event) => this.wheel(event), { passive: false });
    frame.addEventListener("pointerdown", (event) => this.drag(event));
    frame.addEventListener("click", (event) => this.dragged && event.stopPropagation(), true);
  }

  /** Shows another picture at the same scale. */
  show(picture: Element): void {
    const { scrollLeft, scrollTop } = this.frame;
    this.frame.replaceChildren(picture);
    this.resize();
    this.frame.scrollTo(scrollLeft, scrollTop);
  }

  fit(): void {
    this.scale = undefined;
    this.resize();
  }

  /** Keeps a point of the window in place; by default, the middle of the frame. */
  zoom(factor: number, around?: { clientX: number; clientY: number }): void {
    const svg = this.frame.querySelector("svg");
    if (!svg) {
      return;
    }
    const view = this.frame.getBoundingClientRect();
    const x = around?.clientX ?? view.left + view.width / 2;
    const y = around?.clientY ?? view.top + view.height / 2;
    const screen = svg.getScreenCTM() ?? new DOMMatrix();
    const point = new DOMPoint(x, y).matrixTransform(screen.inverse());
    this.scale = Math.min(LARGEST, Math.max(SMALLEST, screen.a * factor));
    this.resize();
    const moved = point.matrixTransform(svg.getScreenCTM() ?? undefined);
    this.frame.scrollBy(moved.x - x, moved.y - y);
  }

  private resize(): void {
    const svg = this.frame.querySelector("svg");
    this.frame.classList.toggle("zoomed", this.scale !== undefined);
    for (const side of ["width", "height"] as const) {
      svg?.style.setProperty(
        side,
        this.scale === undefined ? "" : `${svg.viewBox.baseVal[side] * this.scale}px`,
      );
    }
  }

  /** A pinch on a touchpad comes as the wheel with Ctrl. */
  private wheel(event: WheelEvent): void {
    if (event.ctrlKey || event.metaKey) {
      event.preventDefault();
      this.zoom(Math.exp(-Math.max(-50, Math.min(50, event.deltaY)) / 200), event);
    }
  }

  private drag(start: PointerEvent): void {
    const { scrollLeft, scrollTop } = this.frame;
    const done = new AbortController();
    this.dragged = false;
    const move = ({ clientX, clientY, buttons }: PointerEvent): void => {
      if (buttons === 0) {
        done.abort();
        return;
      }
      this.dragged ||= Math.hypot(clientX - start.clientX, clientY - start.clientY) > DRAG_PIXELS;
      this.frame.scrollTo(
        scrollLeft + start.clientX - clientX,
        scrollTop + start.clientY - clientY,
      );
    };
    // The scroll bars belong to the frame too, and move it themselves.
    if (start.target !== this.frame) {
      window.addEventListener("pointermove", move, { signal: done.signal });
      window.addEventListener("pointerup", () => done.abort(), { signal: done.signal });
    }
  }
}
