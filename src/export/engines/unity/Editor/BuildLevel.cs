// Builds an Upland level: select its level.json, and choose Tools, Upland, Build Level.
// Its makers have not run this in Unity. The files have z to the south, and Unity has it to the north.
using System;
using System.IO;
using System.Linq;
using UnityEditor;
using UnityEngine;
using UnityEngine.Rendering;

// Each level's copy has a namespace of its own, so that several can share a project.
namespace Upland.Level_DIGEST
{
    [Serializable] public class Surface { public string name; public float metres; }
    [Serializable] public class Kind { public string name; public float solid_radius; }
    [Serializable] public class Site { public string name; public float[] place; }
    [Serializable] public class Part { public string model, material; public float[] positions, normals, uvs, flows; public int[] triangles; }
    [Serializable] public class Models { public Part[] parts; }
    [Serializable]
    public class Facts
    {
        public string name;
        public int columns;
        public float cell, low, high;
        public float[] centre;
        public Surface[] materials;
        public Kind[] kinds;
        public Site[] sites;
    }

    public class BuildLevel
    {
        const int GroundMaterials = 10;
        const int PropFloats = 8;
        // The share of the screen's height down to which each level of detail shows.
        static readonly float[] DetailHeights = { 0.25f, 0.08f, 0.004f };

        string folder;
        Facts facts;
        Part[] parts;

        [MenuItem("Tools/Upland/Build Level")]
        static void Run()
        {
            string path = AssetDatabase.GetAssetPath(Selection.activeObject);
            if (!path.EndsWith("/level.json")) throw new Exception("First select the level.json of an Upland level.");
            new BuildLevel { folder = path.Substring(0, path.Length - "level.json".Length) }.Build();
        }

        void Build()
        {
            facts = JsonUtility.FromJson<Facts>(File.ReadAllText(folder + "level.json"));
            parts = JsonUtility.FromJson<Models>(File.ReadAllText(folder + "models.json")).parts;
            if (!AssetDatabase.IsValidFolder(folder + "built")) AssetDatabase.CreateFolder(folder.TrimEnd('/'), "built");
            var root = new GameObject(facts.name).transform;
            root.position = new Vector3(facts.centre[0], 0, -facts.centre[1]);

            float side = facts.cell * (facts.columns - 1);
            var corner = new Vector3(-side / 2, facts.low, -side / 2);
            var data = Saved(new TerrainData { heightmapResolution = facts.columns }, "terrain.asset");
            data.size = new Vector3(side, facts.high - facts.low, side);
            SetHeights(data);
            SetLayers(data);
            data.treePrototypes = facts.kinds.Select(kind => new TreePrototype { prefab = Prefab(kind) }).ToArray();
            SetProps(data, corner);
            Place(Terrain.CreateTerrainGameObject(data), root, corner);

            foreach (string name in new[] { "sea", "lakes", "rivers", "falls", "bridges" }.Where(name => parts.Any(part => part.model == name)))
                Place(Model(name, name == "bridges"), root, Vector3.zero);
            foreach (Site site in facts.sites) Place(new GameObject(site.name), root, Vectors(site.place)[0]);
            AssetDatabase.SaveAssets();
        }

        void SetHeights(TerrainData data)
        {
            byte[] raw = File.ReadAllBytes(folder + "heightmap.raw");
            int side = facts.columns;
            var heights = new float[side, side];
            for (int i = 0; i < side * side; ++i) heights[i / side, i % side] = BitConverter.ToUInt16(raw, 2 * i) / 65535f;
            data.SetHeights(0, 0, heights);
        }

        void SetLayers(TerrainData data)
        {
            int side = data.alphamapResolution = facts.columns - 1;
            data.terrainLayers = facts.materials.Take(GroundMaterials).Select(own => Saved(new TerrainLayer
            {
                diffuseTexture = Texture(own.name, "colour"),
                normalMapTexture = Texture(own.name, "normal"),
                tileSize = Vector2.one * own.metres,
            }, own.name + ".terrainlayer")).ToArray();
            var shares = new float[side, side, GroundMaterials];
            var splat = new Texture2D(2, 2);
            for (int first = 0; first < GroundMaterials; first += 4)
            {
                splat.LoadImage(File.ReadAllBytes(folder + "maps/splat_" + first / 4 + ".png"));
                Color32[] pixels = splat.GetPixels32();  // From the bottom row, which is south.
                for (int layer = first; layer < Math.Min(first + 4, GroundMaterials); ++layer)
                    for (int i = 0; i < pixels.Length; ++i) shares[i / side, i % side, layer] = pixels[i][layer - first] / 255f;
            }
            data.SetAlphamaps(0, 0, shares);
        }

        void SetProps(TerrainData data, Vector3 corner)
        {
            byte[] bytes = File.ReadAllBytes(folder + "props.bin");
            var props = new TreeInstance[bytes.Length / 4 / PropFloats];
            var own = new float[PropFloats];
            for (int i = 0; i < props.Length; ++i)
            {
                Buffer.BlockCopy(bytes, 4 * PropFloats * i, own, 0, 4 * PropFloats);
                Vector3 foot = new Vector3(own[0], own[1], -own[2]) - corner;
                props[i] = new TreeInstance
                {
                    position = new Vector3(foot.x / data.size.x, foot.y / data.size.y, foot.z / data.size.z),
                    widthScale = own[3],
                    heightScale = own[3],
                    prototypeIndex = (int)own[7],
                    rotation = 2 * Mathf.PI * (1 - own[7] % 1),
                    color = Color.white,
                    lightmapColor = Color.white,
                };
            }
            data.SetTreeInstances(props, false);
        }

        GameObject Prefab(Kind kind)
        {
            var root = new GameObject(kind.name);
            root.AddComponent<LODGroup>().SetLODs(DetailHeights.Select((height, detail) =>
                new LOD(height, Place(Model(kind.name + "_" + detail, false), root.transform, Vector3.zero).GetComponentsInChildren<Renderer>())).ToArray());
            if (kind.solid_radius > 0) root.AddComponent<CapsuleCollider>().radius = kind.solid_radius;
            GameObject prefab = PrefabUtility.SaveAsPrefabAsset(root, folder + "built/" + kind.name + ".prefab");
            UnityEngine.Object.DestroyImmediate(root);
            return prefab;
        }

        GameObject Model(string name, bool isSolid)
        {
            var root = new GameObject(name);
            foreach (Part part in parts.Where(part => part.model == name))
            {
                var mesh = new Mesh { indexFormat = IndexFormat.UInt32, vertices = Vectors(part.positions), normals = Vectors(part.normals) };
                mesh.uv = Pairs(part.uvs);
                if (part.flows.Length > 0) mesh.uv2 = Pairs(part.flows);
                // Unity's front faces run clockwise. Leaves are seen from both sides.
                mesh.triangles = Enumerable.Reverse(part.triangles).Concat(part.material == "leaves" ? part.triangles : new int[0]).ToArray();
                mesh.RecalculateTangents();
                GameObject child = Place(new GameObject(part.material), root.transform, Vector3.zero);
                child.AddComponent<MeshFilter>().sharedMesh = Saved(mesh, name + "_" + part.material + ".asset");
                child.AddComponent<MeshRenderer>().sharedMaterial = MaterialNamed(part.material);
                if (isSolid) child.AddComponent<MeshCollider>().sharedMesh = mesh;
            }
            return root;
        }

        Material MaterialNamed(string name)
        {
            var material = AssetDatabase.LoadAssetAtPath<Material>(folder + "built/" + name + ".mat");
            if (material != null) return material;
            RenderPipelineAsset pipeline = GraphicsSettings.currentRenderPipeline;
            material = new Material(pipeline != null ? pipeline.defaultMaterial.shader : Shader.Find("Standard")) { enableInstancing = true };
            if (name == "water" || name == "foam") material.color = name == "water" ? new Color(0.13f, 0.28f, 0.31f) : new Color(0.85f, 0.88f, 0.9f);
            else material.mainTexture = Texture(name, "colour");
            // Each render pipeline has its own names for these.
            foreach (string key in new[] { "_Glossiness", "_Smoothness" }) material.SetFloat(key, name == "water" ? 0.9f : 0.05f);
            if (name == "leaves")
            {
                foreach (string key in new[] { "_Mode", "_AlphaClip", "_AlphaCutoffEnable" }) material.SetFloat(key, 1);
                material.EnableKeyword("_ALPHATEST_ON");
                material.renderQueue = (int)RenderQueue.AlphaTest;
            }
            return Saved(material, name + ".mat");
        }

        Texture2D Texture(string material, string part)
        {
            string path = folder + "materials/" + material + "_" + part + ".png";
            var importer = (TextureImporter)AssetImporter.GetAtPath(path);
            importer.textureType = part == "normal" ? TextureImporterType.NormalMap : TextureImporterType.Default;
            // Any other alpha is a height, which Unity would take for gloss.
            importer.alphaSource = material == "leaves" ? TextureImporterAlphaSource.FromInput : TextureImporterAlphaSource.None;
            importer.mipMapsPreserveCoverage = material == "leaves";
            importer.SaveAndReimport();
            return AssetDatabase.LoadAssetAtPath<Texture2D>(path);
        }

        T Saved<T>(T asset, string name) where T : UnityEngine.Object
        {
            AssetDatabase.CreateAsset(asset, folder + "built/" + name);
            return asset;
        }

        static GameObject Place(GameObject child, Transform parent, Vector3 place)
        {
            child.transform.SetParent(parent, false);
            child.transform.localPosition = place;
            return child;
        }

        static Vector3[] Vectors(float[] list) =>
            Enumerable.Range(0, list.Length / 3).Select(i => new Vector3(list[3 * i], list[3 * i + 1], -list[3 * i + 2])).ToArray();

        static Vector2[] Pairs(float[] list) =>
            Enumerable.Range(0, list.Length / 2).Select(i => new Vector2(list[2 * i], -list[2 * i + 1])).ToArray();
    }
}
