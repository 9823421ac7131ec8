import {
  afterRenderEffect,
  ChangeDetectionStrategy,
  Component,
  type ElementRef,
  input,
  viewChild,
} from '@angular/core';
import { Chart, LinearScale, LineElement, PointElement, ScatterController } from 'chart.js';
import type { PricePoint } from './price-curve';

Chart.register(LinearScale, LineElement, PointElement, ScatterController);

/** These numbers only place pixels. Every figure that is shown comes from the decimals. */
const position = ({ input, price }: PricePoint) => ({ x: Number(input), y: Number(price) });

/** Price against usage. Use it inside `@defer`, so that Chart.js is fetched only when needed. */
@Component({
  selector: 'pp-price-chart',
  template: `<canvas
    #canvas
    role="img"
    [attr.aria-label]="'Chart of price against ' + axis()"
  ></canvas>`,
  styles: ':host { position: relative; display: block; height: 100% }',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class PriceChart {
  readonly curve = input.required<PricePoint[]>();
  readonly marked = input.required<PricePoint[]>();
  readonly axis = input.required<string>();

  private readonly canvas = viewChild.required<ElementRef<HTMLCanvasElement>>('canvas');

  constructor() {
    afterRenderEffect((onCleanup) => {
      const chart = this.draw(this.canvas().nativeElement);
      onCleanup(() => chart.destroy());
    });
  }

  private draw(canvas: HTMLCanvasElement) {
    const style = getComputedStyle(canvas);
    const token = (name: string) => style.getPropertyValue(`--${name}`);
    const lettering = { color: token('muted'), font: { family: token('font'), size: 11 } };

    const scale = (text: string) => ({
      beginAtZero: true,
      title: { display: true, text, ...lettering },
      ticks: { maxTicksLimit: 7, includeBounds: false, ...lettering },
      grid: { color: token('line') },
    });
    const curve = this.curve().map(position);

    return new Chart(canvas, {
      type: 'scatter',
      data: {
        datasets: [
          {
            data: this.marked().map(position),
            pointRadius: 5,
            backgroundColor: token('text'),
            clip: false,
          },
          {
            data: curve,
            showLine: true,
            pointRadius: 0,
            borderWidth: 2,
            borderColor: token('accent'),
            clip: false,
          },
        ],
      },
      options: {
        animation: false,
        events: [],
        locale: 'en-AU',
        maintainAspectRatio: false,
        scales: { x: { ...scale(this.axis()), max: curve.at(-1)?.x }, y: scale('Price') },
      },
    });
  }
}
