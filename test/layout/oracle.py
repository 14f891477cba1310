# Compares KLayout's reading of each file in a list with rulec's, and converts files. See oracle.ts.
import json
import pya

with open(jobs_file) as stream:
    jobs = json.load(stream)


def read(path):
    layout = pya.Layout()
    layout.read(path)
    return layout


def label(info):
    return info.name if info.is_named() else f"{info.layer}/{info.datatype}"


def convert(job):
    options = pya.SaveLayoutOptions()
    for option, value in job["options"].items():
        setattr(options, option, value)
    read(job["from"]).write(job["to"], options)


def compare(job):
    theirs, ours = read(job["file"]), read(job["flat"])
    layers = {label(theirs.get_info(index)): index for index in theirs.layer_indexes()}
    differences = []
    compared = 0
    for top in theirs.top_cells():
        for name in sorted({*layers, *job["layers"]}):
            a, b = pya.Region(), pya.Region()
            if name in layers:
                a = pya.Region(top.begin_shapes_rec(layers[name]))
            if name in job["layers"] and ours.cell(top.name):
                index = ours.layer(job["layers"].index(name), 0)
                b = pya.Region(ours.cell(top.name).begin_shapes_rec(index))
            compared += a.count()
            xor = a.merged() ^ b.merged()
            # KLayout keeps a lone shape without area through a merge.
            if any(polygon.area2() > 0 for polygon in xor.each()):
                differences.append(f"{top.name} {name}: {xor.count()} in {xor.bbox()}")
    texts = {
        f"{cell.name} {name} {shape.text_string} {shape.text.x} {shape.text.y}"
        for cell in theirs.each_cell()
        for name, index in layers.items()
        for shape in cell.shapes(index).each(pya.Shapes.STexts)
    }
    return {
        "micronsPerUnit": theirs.dbu,
        "cells": [cell.name for cell in theirs.each_cell()],
        "tops": [cell.name for cell in theirs.top_cells()],
        "texts": list(texts),
        "differences": differences,
        "compared": compared,
    }


def run(job):
    try:
        return convert(job) if "to" in job else compare(job)
    except RuntimeError as error:
        return {"error": str(error)}


with open(jobs_file + ".out", "w") as stream:
    json.dump([run(job) for job in jobs], stream)
