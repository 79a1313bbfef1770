## Why a face fails

unreadable-surface = не удалось прочитать её поверхность
unreadable-edge = не удалось прочитать одно из её рёбер
open-loop = её рёбра не смыкаются
stray-edge = ребро лежит далеко от её поверхности
no-region = её рёбра не ограничивают определённую часть поверхности
crossing-loops = её рёбра пересекаются
too-complex = ей нужно больше точек, чем допускается для одной грани

## Why a body has no volume

failed-faces = некоторые грани не удалось измерить
open-shell = грани не образуют замкнутую оболочку
inconsistent-faces = грани не складываются в замкнутую поверхность

## What a part's figures lack

unmeasured-solid = у одного из тел нет достоверного объёма
unread-solid = одно из тел задано неподдерживаемым способом
open-surfaces = незамкнутые поверхности учтены в габаритах, но не в объёме
tessellated-figures = измерено по треугольникам из файла
shapeless-component = у одного из компонентов нет формы, и он не учтён
unplaced-component = положение одного из компонентов не задано
assumed-millimetres = единица длины в файле не задана, приняты миллиметры
shape-too-large = у формы больше копий, чем можно обойти
