' Giving Insert Function the help of each function.
Option Explicit
Option Private Module

Private Const MOST_TRIES As Long = 3 ' each try may make the screen flicker

Private isDescribed As Boolean, tries As Long

' Doctor's trial asks this.
Public Function WeibullHelpIsSet() As Boolean
    DescribeAddIn
    WeibullHelpIsSet = isDescribed
End Function

' MacroOptions fails while no workbook is showing, as when Excel starts. So the help waits for the first workbook.
Public Sub DescribeAddIn()
    On Error GoTo Later
    If isDescribed Or tries >= MOST_TRIES Or ActiveWorkbook Is Nothing Then Exit Sub
    tries = tries + 1
    isDescribed = Described(ThisWorkbook, WEIBULL_FUNCTIONS, WEIBULL_CATEGORY)
    If Not isDescribed Then isDescribed = DescribedInView()
    ThisWorkbook.Saved = True
Later:
End Sub

' A workbook's own copies are listed beside the add-in's, so they get a category that tells them apart.
' The help is stored in the workbook, so AutoSave would make a new version of one that was only viewed.
Public Sub DescribeOwn(ByVal book As Object, ByVal owned As String)
    If Not WeibullAutoSaves(book) Then Described book, owned, WEIBULL_CATEGORY & " workbook"
End Sub

' Excel is also reported to refuse for any add-in, as for a hidden workbook. So it is an ordinary one for a moment.
Private Function DescribedInView() As Boolean
    Dim active As Object, updating As Boolean, events As Boolean
    Set active = ActiveWorkbook
    updating = Application.ScreenUpdating
    events = Application.EnableEvents
    On Error Resume Next ' whatever fails, everything is put back
    Application.ScreenUpdating = False
    Application.EnableEvents = False
    ThisWorkbook.IsAddin = False
    DescribedInView = Described(ThisWorkbook, WEIBULL_FUNCTIONS, WEIBULL_CATEGORY)
    ThisWorkbook.IsAddin = True
    active.Activate
    Application.EnableEvents = events
    Application.ScreenUpdating = updating
End Function

' Whether Excel took the help of every listed function. An older workbook's may take fewer arguments than ours.
Private Function Described(ByVal book As Object, ByVal listed As String, ByVal heading As String) As Boolean
    Dim entry As Variant, parts As Variant, summary As String, helps() As String
    Described = True
    For Each entry In Split(Trim$(listed), " ")
        parts = Split(entry, ":")
        summary = FunctionHelp(parts(0), helps)
        If summary <> "" Then
            If CLng(parts(1)) < UBound(helps) Then ReDim Preserve helps(1 To CLng(parts(1)))
            If Not Taken(WeibullPrefix(book) & parts(0), heading, summary, helps) Then Described = False
        End If
    Next entry
End Function

Private Function Taken(ByVal macro As String, ByVal heading As String, ByVal summary As String, helps() As String) As Boolean
    On Error GoTo Refused
    Application.MacroOptions Macro:=macro, Category:=heading, Description:=summary, ArgumentDescriptions:=helps
    Taken = True
Refused:
End Function
