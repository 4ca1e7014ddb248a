// Shows a GLB with the three.js that NiceGUI brings. It draws only when something has changed.
const CREASE_ANGLE = 28; // degrees; faces that meet more sharply get an edge
const MOST_EDGED_TRIANGLES = 150000; // finding the edges of more would hold up the page
const EDGE_SCALE = 1e5; // a GLB is in metres, and three.js joins corners that lie within a ten-thousandth
const REFIT_CHANGE = 0.1; // a model whose size changes by more than this share is fitted anew

// The look, found by trial.
const FIELD_OF_VIEW = 25; // degrees
const FIRST_VIEW_DIRECTION = [0.45, 1, 0.9]; // from the model to the camera, with the part's axis along Y
const LAMP_DIRECTION = [-0.6, 0.8, 1]; // as the camera sees it
const LAMP_INTENSITY = 2.2;
const AMBIENT_INTENSITY = 1.1;
const WHITE = 0xffffff;
const EDGE_COLOR = 0x33404f;

// Distances from the camera, in radii of the model's bounding sphere.
const FITTED_DISTANCE = 3.9;
const NEAREST_DISTANCE = 1 / 10;
const FARTHEST_DISTANCE = 30;
const NEAR_PLANE = 1 / 50;
const FAR_PLANE = 50;

const KEY_TURN = 0.2; // radians for one press
const KEY_ZOOM = 1.3; // the factor for one press
const TURN_KEYS = {
  ArrowLeft: [KEY_TURN, 0],
  ArrowRight: [-KEY_TURN, 0],
  ArrowUp: [0, KEY_TURN],
  ArrowDown: [0, -KEY_TURN],
};
const ZOOM_KEYS = { "+": KEY_ZOOM, "=": KEY_ZOOM, "-": 1 / KEY_ZOOM };

function bytesOf(base64) {
  const text = atob(base64);
  return new Uint8Array(text.length).map((_, index) => text.charCodeAt(index));
}

// The element's data-size and data-drawn attributes tell tests and benchmarks what has been drawn.
export default {
  template: `
    <div class="solid" tabindex="0" role="img" aria-label="The solid. Arrow keys turn it, + and - zoom, and 0 fits it."
      @keydown="onKey" @dblclick="fit"><canvas ref="canvas"></canvas>
      <p v-if="failed">This browser cannot draw in 3D. The outline and every download still work.</p>
    </div>`,
  props: { glb: String }, // in base 64
  data: () => ({ failed: false }),
  mounted() {
    this.ready = this.setUp().catch(() => {
      this.failed = true;
    });
    this.loadModel();
  },
  unmounted() {
    this.resizeObserver?.disconnect();
    this.renderer?.dispose();
  },
  watch: {
    glb() {
      this.loadModel();
    },
  },
  methods: {
    // Loads three.js, and makes the renderer, the camera and the lights.
    async setUp() {
      const canvas = this.$refs.canvas;
      const context = canvas.getContext("webgl2", { antialias: true });
      if (!context) throw new Error("no WebGL");
      this.library = await import("nicegui-scene");
      const { THREE, OrbitControls } = this.library;
      this.renderer = new THREE.WebGLRenderer({ canvas, context, alpha: true });
      this.renderer.setPixelRatio(window.devicePixelRatio);
      this.camera = new THREE.PerspectiveCamera(FIELD_OF_VIEW);
      const lamp = new THREE.DirectionalLight(WHITE, LAMP_INTENSITY);
      lamp.position.set(...LAMP_DIRECTION);
      this.camera.add(lamp, lamp.target);
      this.scene = new THREE.Scene().add(this.camera, new THREE.AmbientLight(WHITE, AMBIENT_INTENSITY));
      this.edgeMaterial = new THREE.LineBasicMaterial({ color: EDGE_COLOR });
      this.faceMaterials = new Map();
      this.controls = new OrbitControls(this.camera, canvas);
      this.controls.addEventListener("change", this.requestDraw);
      this.resizeObserver = new ResizeObserver(this.requestDraw);
      this.resizeObserver.observe(this.$el);
    },
    async loadModel() {
      const glb = this.glb;
      await this.ready;
      if (this.failed || !glb) return;
      const loaded = await new this.library.GLTFLoader().parseAsync(bytesOf(glb).buffer, "");
      const isLatest = glb === this.glb;
      if (isLatest) this.showModel(loaded.scene);
    },
    // Puts a model in the place of the last. The view stays as it is unless their sizes differ much.
    showModel(model) {
      const { THREE } = this.library;
      this.model?.removeFromParent().traverse((object) => object.geometry?.dispose());
      this.styleMeshes(model);
      const previousSphere = this.boundingSphere;
      this.boundingSphere = new THREE.Box3().setFromObject(model).getBoundingSphere(new THREE.Sphere());
      this.model = model;
      this.scene.add(model);
      this.$el.dataset.size = this.boundingSphere.radius;
      if (!previousSphere) {
        this.fit();
      } else if (Math.abs(this.boundingSphere.radius / previousSphere.radius - 1) > REFIT_CHANGE) {
        this.fitFrom(this.camera.position.clone().sub(this.controls.target));
      }
      this.requestDraw();
    },
    // Gives each mesh a flat-shaded material and its sharp edges. Equal parts share one geometry, and so its edges.
    styleMeshes(model) {
      const edgesByGeometry = new Map();
      for (const mesh of model.getObjectsByProperty("isMesh", true)) {
        mesh.material = this.faceMaterial(mesh.material.color);
        const triangles = mesh.geometry.index.count / 3;
        if (triangles > MOST_EDGED_TRIANGLES) continue;
        if (!edgesByGeometry.has(mesh.geometry)) edgesByGeometry.set(mesh.geometry, this.edgesOf(mesh.geometry));
        mesh.add(new this.library.THREE.LineSegments(edgesByGeometry.get(mesh.geometry), this.edgeMaterial));
      }
    },
    // The material of a colour. It is kept from part to part, since a new material is compiled anew.
    faceMaterial(color) {
      const key = color.getHex();
      if (!this.faceMaterials.has(key)) {
        // The offset puts the faces a little behind their edges.
        const offset = { polygonOffset: true, polygonOffsetFactor: 1, polygonOffsetUnits: 1 };
        this.faceMaterials.set(key, new this.library.THREE.MeshLambertMaterial({ color, flatShading: true, ...offset }));
      }
      return this.faceMaterials.get(key);
    },
    edgesOf(geometry) {
      const enlarged = geometry.clone().scale(EDGE_SCALE, EDGE_SCALE, EDGE_SCALE);
      const edges = new this.library.THREE.EdgesGeometry(enlarged, CREASE_ANGLE);
      return edges.scale(1 / EDGE_SCALE, 1 / EDGE_SCALE, 1 / EDGE_SCALE);
    },
    // Shows the whole model as it was first shown. The server calls this too.
    fit() {
      if (this.boundingSphere) this.fitFrom(new this.library.THREE.Vector3(...FIRST_VIEW_DIRECTION));
    },
    // Shows the whole model, with the camera in this direction from it.
    fitFrom(direction) {
      const { center, radius } = this.boundingSphere;
      const aspect = this.$el.clientWidth / this.$el.clientHeight || 1;
      const distance = (FITTED_DISTANCE * radius) / Math.min(aspect, 1); // further off in a view that is narrow
      this.controls.target.copy(center);
      this.camera.position.copy(center).add(direction.setLength(distance));
      this.camera.near = NEAR_PLANE * radius;
      this.camera.far = FAR_PLANE * radius;
      this.controls.minDistance = NEAREST_DISTANCE * radius;
      this.controls.maxDistance = FARTHEST_DISTANCE * radius;
      this.controls.update();
      this.requestDraw();
    },
    // Draws at the next frame, and only once however often it is asked.
    requestDraw() {
      this.animationFrame ??= requestAnimationFrame(this.draw);
    },
    draw() {
      this.animationFrame = undefined;
      const width = this.$el.clientWidth;
      const height = this.$el.clientHeight;
      if (!width || !this.model) return;
      const size = `${width} ${height}`;
      if (size !== this.drawnSize) this.renderer.setSize(width, height, false);
      this.drawnSize = size;
      this.camera.aspect = width / height;
      this.camera.updateProjectionMatrix();
      this.renderer.render(this.scene, this.camera);
      this.$el.dataset.drawn = Number(this.$el.dataset.drawn ?? 0) + 1;
    },
    // The server calls this too.
    zoom(factor) {
      this.orbit(0, 0, factor);
    },
    // Moves the camera round its target by two angles in radians, and nearer by a factor.
    orbit(azimuthStep, polarStep, zoomFactor = 1) {
      if (!this.boundingSphere) return;
      const offset = this.camera.position.clone().sub(this.controls.target);
      const spherical = new this.library.THREE.Spherical().setFromVector3(offset);
      spherical.set(spherical.radius / zoomFactor, spherical.phi + polarStep, spherical.theta + azimuthStep).makeSafe();
      this.camera.position.setFromSpherical(spherical).add(this.controls.target);
      this.controls.update();
    },
    onKey(event) {
      if (event.ctrlKey || event.metaKey) return; // those are the browser's own shortcuts
      if (event.key in TURN_KEYS) this.orbit(...TURN_KEYS[event.key]);
      else if (event.key in ZOOM_KEYS) this.zoom(ZOOM_KEYS[event.key]);
      else if (event.key === "0") this.fit();
      else return;
      event.preventDefault();
    },
  },
};
