// This runs in a copy of the package, beside its `src`.
import * as THREE from '../src/Three.Core.js';
import { report } from './rounds.mjs';

const pointsOf = (n, use) =>
  Array.from({ length: n + 3 }, (_, index) =>
    use(new THREE.Vector3(Math.sin(index * n), index, Math.cos(index))),
  );

/** Leaves state behind that the next user of the object must not find. */
function measure(geometry) {
  const asBuilt = [Object.keys(geometry), geometry.toJSON(), geometry.boundingBox, geometry.groups];
  const copy = JSON.stringify(asBuilt);
  geometry.rotateX(0.3).translate(1, 2, 3).addGroup(0, 3, 7);
  geometry.computeBoundingBox();
  geometry.computeBoundingSphere();
  geometry.addEventListener('dispose', () => {});
  geometry.name = 'used';
  return [copy, geometry.boundingBox, geometry.boundingSphere, geometry.attributes.position.array];
}

function shapeOf(n, use) {
  const shape = use(new THREE.Shape());
  shape
    .moveTo(0, 0)
    .lineTo(n + 4, 0)
    .quadraticCurveTo(9, 4, 5, 8)
    .bezierCurveTo(3, 9, 1, 9, 0, 6);
  shape.holes.push(use(new THREE.Path()).absarc(3, 3, n / 4, 0, Math.PI * 2));
  return shape;
}

function sceneOf(n, use) {
  const scene = use(new THREE.Scene());
  const group = use(new THREE.Group());
  const material = use(new THREE.MeshStandardMaterial(n % 2 ? { color: n * 1000, roughness: 0.2 } : {}));
  for (const position of pointsOf(n, use)) {
    const mesh = use(new THREE.Mesh(use(new THREE.SphereGeometry(0.8, 8, 6)), material));
    mesh.position.copy(position);
    mesh.rotation.set(n, position.x, 0);
    group.add(mesh);
  }
  if (n > 2) scene.fog = use(new THREE.Fog(0xffffff, n, 100));
  scene.add(group, use(new THREE.PointLight(0xffffff, n)), use(new THREE.DirectionalLight()));
  scene.updateMatrixWorld();
  return scene;
}

report({
  transforms(n, use) {
    const rotation = use(new THREE.Quaternion()).setFromEuler(
      use(new THREE.Euler(n, 0.5, -n, n > 2 ? 'YXZ' : undefined)),
    );
    const matrix = use(new THREE.Matrix4()).multiply(
      use(new THREE.Matrix4()).makeRotationFromQuaternion(rotation),
    );
    const normal = use(new THREE.Matrix3()).getNormalMatrix(matrix.scale(use(new THREE.Vector3(1, n, 2))));
    const spherical = use(new THREE.Spherical(n)).setFromVector3(
      use(new THREE.Vector3()).addScalar(n).applyMatrix3(normal),
    );
    const color = use(new THREE.Color()).lerp(use(new THREE.Color(0x336699)), 1 / n);
    return [matrix.invert(), use(new THREE.Vector4(n, 1)).applyMatrix4(matrix), spherical, color];
  },
  bounds(n, use) {
    const points = pointsOf(n, use);
    const box = points.reduce((grown, point) => grown.expandByPoint(point), use(new THREE.Box3()));
    const sphere = points.reduce((grown, point) => grown.expandByPoint(point), use(new THREE.Sphere()));
    const triangle = use(new THREE.Triangle(...points.slice(0, 3)));
    const camera = use(new THREE.PerspectiveCamera(20 * n, 1.5));
    const frustum = use(new THREE.Frustum()).setFromProjectionMatrix(camera.projectionMatrix);
    camera.zoom = n;
    return [box, sphere, triangle.getArea(), triangle.getPlane(use(new THREE.Plane())), frustum];
  },
  solids: (n, use) =>
    [
      new THREE.BoxGeometry(n, 2, 3, n),
      new THREE.CapsuleGeometry(n, 2),
      new THREE.ConeGeometry(1, n),
      new THREE.CylinderGeometry(1, n),
      new THREE.IcosahedronGeometry(1, n),
      new THREE.LatheGeometry(undefined, n + 3),
      new THREE.PlaneGeometry(n, n, n),
      new THREE.RingGeometry(1, n + 1),
      new THREE.TorusKnotGeometry(n, 0.3, 20),
      new THREE.EdgesGeometry(use(new THREE.TorusGeometry(n, 0.5, 5, 6))),
    ].map((geometry) => measure(use(geometry))),
  curves(n, use) {
    const curve = use(new THREE.CatmullRomCurve3(pointsOf(n, use), n > 2));
    const tube = use(new THREE.TubeGeometry(curve, 16, 0.2, 5));
    const solid = use(new THREE.ExtrudeGeometry(shapeOf(n, use), { depth: n, bevelEnabled: n > 1 }));
    return [curve.getLength(), curve.getSpacedPoints(9), measure(tube), measure(solid)];
  },
  picking(n, use) {
    const scene = sceneOf(n, use);
    const raycaster = use(
      new THREE.Raycaster(use(new THREE.Vector3(0, -9, 0.5)), use(new THREE.Vector3(0, 1, 0))),
    );
    const hits = raycaster
      .intersectObject(scene)
      .map(({ distance, face, uv, object }) => [distance, face, uv, object.id]);
    raycaster.layers.set(n);
    return [hits, scene.toJSON(), scene.clone().toJSON()];
  },
  animation(n, use) {
    const object = use(new THREE.Object3D());
    const tracks = [
      use(new THREE.VectorKeyframeTrack('.position', [0, 1, 2], [0, 0, 0, n, 1, 0, 0, 2, n])),
      use(new THREE.QuaternionKeyframeTrack('.quaternion', [0, 2], [0, 0, 0, 1, 0, 1, 0, 0])),
    ];
    if (n > 2) tracks[0].setInterpolation(THREE.InterpolateSmooth);
    const mixer = use(new THREE.AnimationMixer(object));
    mixer.clipAction(use(new THREE.AnimationClip('move', -1, tracks))).play();
    return Array.from({ length: 9 }, () => [
      mixer.update(0.3).time,
      object.position.toArray(),
      object.rotation.toArray(),
    ]);
  },
});
