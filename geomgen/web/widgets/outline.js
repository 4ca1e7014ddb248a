// Draws an OutlineScene (see work/outline.py) as SVG, animates a drive, and pans and zooms by wheel, drag, pinch or keys.
const FILL = 0.86; // the share of the view that a fitted part fills
const REFIT_CHANGE = 0.1; // a part whose width changes by more than this share is fitted anew
const TURN_SPEED = 0.5; // radians a second, of the fastest part
const RACK_SWING = 0.5; // radians either way, since a rack would run out if its gear kept turning
const LONGEST_FRAME = 100; // ms; after a longer pause the drive goes on from where it was, and does not jump
const MEMBER_COLORS = 3; // as many as style.css has for the parts of a drive

const SMALLEST_ZOOM = 1 / 4; // of the fitted size
const LARGEST_SCALE = 5000; // pixels to a mm, at which a micrometre can be seen
const WHEEL_ZOOM_PER_PIXEL = 0.002; // the logarithm of the factor; found by trial
const WHEEL_ZOOM_PER_LINE = 0.05; // likewise, for a wheel that counts lines
const KEY_ZOOM = 1.4; // the factor for one press
const KEY_PAN = 40; // pixels for one press

const PAN_KEYS = { ArrowLeft: [KEY_PAN, 0], ArrowRight: [-KEY_PAN, 0], ArrowUp: [0, KEY_PAN], ArrowDown: [0, -KEY_PAN] };
const ZOOM_KEYS = { "+": KEY_ZOOM, "=": KEY_ZOOM, "-": 1 / KEY_ZOOM };

const toDegrees = (radians) => ((radians * 180) / Math.PI) % 360;
const widthOf = (scene) => scene.box[2] - scene.box[0];

export default {
  template: `
    <svg class="outline" tabindex="0" role="img" aria-label="The outline. Arrow keys move it, + and - zoom, and 0 fits it."
      @wheel.prevent="onWheel" @pointerdown="onPress" @pointermove="onDrag" @pointerup="onRelease"
      @pointercancel="onRelease" @dblclick="fit" @keydown="onKey">
      <g v-if="scene" :transform="'matrix(' + [scale, 0, 0, -scale, originX, originY] + ')'">
        <g v-for="placement in scene.placements" :transform="transformOf(placement)" class="placement">
          <path :d="scene.shapes[placement.shape].path"
            :class="['part', 'member' + (placement.shape % ${MEMBER_COLORS}), { metal: scene.shapes[placement.shape].metal }]" />
          <path v-for="mark in scene.shapes[placement.shape].marks" :d="mark.path" :class="mark.classes" />
        </g>
        <path v-for="mark in scene.chain" :d="mark.path" :class="mark.classes" />
      </g>
    </svg>`,
  props: { scene: Object, turning: Boolean },
  // The scale is in pixels to a mm, and the origin is in pixels from the view's top left corner.
  data: () => ({ scale: 1, originX: 0, originY: 0, secondsTurned: 0 }),
  created() {
    this.pointers = new Map(); // where each pressed pointer last was, by its id
    this.isFitted = true;
  },
  mounted() {
    this.resizeObserver = new ResizeObserver(() => {
      if (this.isFitted) this.fit();
    });
    this.resizeObserver.observe(this.$el);
    this.restartAnimation();
  },
  unmounted() {
    this.resizeObserver.disconnect();
    cancelAnimationFrame(this.animationFrame);
  },
  watch: {
    // A close look stays where it is while the part changes only a little.
    scene(current, previous) {
      const keepsView = !this.isFitted && previous && Math.abs(widthOf(current) / widthOf(previous) - 1) <= REFIT_CHANGE;
      if (!keepsView) this.fit();
    },
    turning() {
      this.restartAnimation();
    },
  },
  computed: {
    // The radians that the drive's first round part has turned. Every other motion is a multiple of this.
    driveAngle() {
      const { placements, moves } = this.scene;
      if (!moves) return 0;
      const fastestAngle = TURN_SPEED * this.secondsTurned;
      const hasRack = placements.some((placement) => placement.slide.some(Boolean));
      if (hasRack) return RACK_SWING * Math.sin(fastestAngle / RACK_SWING);
      return fastestAngle / Math.max(...placements.map((placement) => Math.abs(placement.spin)));
    },
  },
  methods: {
    restartAnimation() {
      cancelAnimationFrame(this.animationFrame);
      let previousTime;
      const advance = (time) => {
        const elapsed = Math.min(time - (previousTime ?? time), LONGEST_FRAME);
        const isVisible = this.$el.clientWidth > 0;
        if (isVisible) this.secondsTurned += elapsed / 1000;
        previousTime = time;
        this.animationFrame = requestAnimationFrame(advance);
      };
      if (this.turning) this.animationFrame = requestAnimationFrame(advance);
    },
    // The SVG transform that puts a shape where it is at this moment.
    transformOf({ at, turn, spin, orbit, slide }) {
      const x = at[0] + slide[0] * this.driveAngle;
      const y = at[1] + slide[1] * this.driveAngle;
      const orbitAngle = orbit * this.driveAngle;
      const ownAngle = turn + spin * this.driveAngle - orbitAngle; // the orbit has turned the shape too
      return `rotate(${toDegrees(orbitAngle)}) translate(${x} ${y}) rotate(${toDegrees(ownAngle)})`;
    },
    // Shows the whole scene. The server calls this too.
    fit() {
      const { width, height } = this.$el.getBoundingClientRect();
      this.isFitted = true;
      if (!this.scene || !width) return;
      const [left, bottom, right, top] = this.scene.box;
      this.fittedScale = FILL * Math.min(width / (right - left), height / (top - bottom));
      this.scale = this.fittedScale;
      this.originX = width / 2 - (this.scale * (left + right)) / 2;
      this.originY = height / 2 + (this.scale * (bottom + top)) / 2;
    },
    // Zooms about a point of the window, or else about the view's middle. The server calls this too.
    zoom(wantedFactor, clientX, clientY) {
      const view = this.$el.getBoundingClientRect();
      const x = clientX === undefined ? view.width / 2 : clientX - view.left;
      const y = clientY === undefined ? view.height / 2 : clientY - view.top;
      const leastFactor = (SMALLEST_ZOOM * this.fittedScale) / this.scale;
      const mostFactor = LARGEST_SCALE / this.scale;
      const factor = Math.min(Math.max(wantedFactor, leastFactor), mostFactor);
      this.scale *= factor;
      this.pan((x - this.originX) * (1 - factor), (y - this.originY) * (1 - factor));
    },
    pan(right, down) {
      this.originX += right;
      this.originY += down;
      this.isFitted = false;
    },
    onWheel(event) {
      const rate = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? WHEEL_ZOOM_PER_PIXEL : WHEEL_ZOOM_PER_LINE;
      this.zoom(Math.exp(-event.deltaY * rate), event.clientX, event.clientY);
    },
    onPress(event) {
      this.$el.setPointerCapture(event.pointerId);
      this.pointers.set(event.pointerId, { x: event.clientX, y: event.clientY });
    },
    // One pointer pans. With two, the one that moves zooms about the other.
    onDrag(event) {
      const previous = this.pointers.get(event.pointerId);
      if (!previous) return;
      const current = { x: event.clientX, y: event.clientY };
      const other = [...this.pointers.values()].find((pointer) => pointer !== previous);
      this.pointers.set(event.pointerId, current);
      if (other) {
        const distanceTo = (pointer) => Math.hypot(pointer.x - other.x, pointer.y - other.y) || 1;
        this.zoom(distanceTo(current) / distanceTo(previous), other.x, other.y);
      } else {
        this.pan(current.x - previous.x, current.y - previous.y);
      }
    },
    onRelease(event) {
      this.pointers.delete(event.pointerId);
    },
    onKey(event) {
      if (event.ctrlKey || event.metaKey) return; // those are the browser's own shortcuts
      if (event.key in PAN_KEYS) this.pan(...PAN_KEYS[event.key]);
      else if (event.key in ZOOM_KEYS) this.zoom(ZOOM_KEYS[event.key]);
      else if (event.key === "0") this.fit();
      else return;
      event.preventDefault();
    },
  },
};
