stage-label = 3D view. Arrows turn it, with Shift they move it; plus and minus zoom.
stage-fit = Fit all (F)
stage-fit-selection = Zoom to the selection (Z)
stage-isolate = Show only the selection (I)
stage-play = Move the component into the assembly (Space)
stage-travel = From the component's context to the assembly's

stage-frame-component = Component's frame
stage-frame-assembly = Assembly's frame
stage-frame-item = Frame
stage-frame-origin = Origin of the context

stage-loading = Drawing the shapes…
stage-empty = This model has no edges or meshes to draw.
stage-no-webgl = The 3D view needs WebGL 2, which this browser does not offer. Everything else works without it.
stage-lost = The browser has paused the 3D view. To resume, close this pane and open it again.
stage-cut = The model is too large to draw whole: some of it is left out.
stage-unplaced = Components that the file does not place are drawn at the origin of their assembly.
