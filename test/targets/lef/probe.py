# Places each via of a LEF file by way of a DEF file, and prints the boxes that KLayout gets.
import json, sys
import pya


def vias(job):
    options = pya.LoadLayoutOptions()
    options.lefdef_config.lef_files = [job["lef"]]
    options.lefdef_config.read_lef_with_def = False
    options.lefdef_config.map_file = job["map"]
    layout = pya.Layout()
    layout.read(job["def"], options)
    boxes = []
    for layer in layout.layer_indexes():
        info = layout.get_info(layer)
        for item in layout.cell("top").begin_shapes_rec(layer).each():
            box = item.shape().bbox().transformed(item.trans())
            boxes.append([[info.layer, info.datatype], box.left, box.bottom, box.right, box.top])
    return boxes


print(json.dumps([vias(job) for job in json.load(sys.stdin)]))
