# Loads generated files into KLayout, and prints what it made of them.
import json, sys
import pya


def read(job):
    technology = pya.Technology()
    technology.load(job["lyt"])
    options = technology.load_layout_options
    if "table" in job:
        options.cif_layer_map = pya.LayerMap.from_string(open(job["table"]).read())
    if "lef" in job:
        options.lefdef_config.lef_files = [job["lef"]]
        options.lefdef_config.map_file = technology.correct_path(
            technology.base_path() + "/" + options.lefdef_config.map_file)
    layout = pya.Layout()
    layout.read(job["layout"], options)
    return technology, layout


def shapes(job):
    _, layout = read(job)
    found = {}
    for layer in layout.layer_indexes():
        info = layout.get_info(layer)
        key = info.name if info.is_named() else "%d/%d" % (info.layer, info.datatype)
        for item in layout.top_cell().begin_shapes_rec(layer).each():
            found.setdefault(key, []).append(item.shape().text_string if item.shape().is_text() else "shape")
    return found


def trace(job):
    technology, layout = read(job)
    stack = next(technology.component("connectivity").each())
    nets = []
    for layer, x, y in job["from"]:
        tracer = pya.NetTracer()
        tracer.trace(stack, layout, layout.top_cell(), pya.Point(x, y), layout.layer(*layer))
        texts = {e.shape().text_string for e in tracer.each_element() if e.shape().is_text()}
        nets.append(sorted(texts))
    return nets


def view(job):
    technology, _ = read(job)
    window = pya.LayoutView()
    window.load_layout(job["layout"])
    window.load_layer_props(technology.eff_layer_properties_file())
    shown = [layer for layer in window.each_layer() if layer.layer_index() >= 0]
    colours = {l.source: [l.name, "#%06x" % (l.eff_fill_color(True) & 0xFFFFFF)] for l in shown}
    return {"description": technology.description, "layers": colours}


jobs = json.load(sys.stdin)
print(json.dumps({name: globals()[job["do"]](job) for name, job in jobs.items()}))
